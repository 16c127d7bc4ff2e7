name: Retable
categories: [spreadsheets]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/retable/src/main/java/com/bytechef/component/retable/connection/RetableConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Retable issues to your account for its API.
auth:
  apiKey:
    headers:
      ApiKey: "{apiKey}"
api: https://api.retable.io/v1/public
