name: NocoDB
categories: [spreadsheets]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/nocodb/src/main/java/com/bytechef/component/nocodb/connection/NocoDbConnection.java
  - https://nocodb.com/docs/product/account-settings/api-tokens
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open NocoDB, starting with https://.
  apiKey:
    label: API token
    secret: true
    help: In NocoDB, open Account Settings, then API Tokens.
auth:
  apiKey:
    headers:
      xc-token: "{apiKey}"
api: "{serverUrl}"
