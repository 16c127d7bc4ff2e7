name: AITable
categories: [spreadsheets]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/aitable/src/main/java/com/bytechef/component/aitable/connection/AITableConnection.java
fields:
  apiKey:
    label: API token
    secret: true
    help: The API token that AITable issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://aitable.ai/fusion/v1
