name: Baserow
categories: [spreadsheets]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/baserow/src/main/java/com/bytechef/component/baserow/connection/BaserowConnection.java
fields:
  apiKey:
    label: Database token
    secret: true
    help: In Baserow, open Settings, then Database tokens.
auth:
  apiKey:
    headers:
      Authorization: Token {apiKey}
api: https://api.baserow.io/api
