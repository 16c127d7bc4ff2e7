name: Deepgram
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Deepgram/apiDefinition.swagger.json
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/deepgram/src/main/java/com/bytechef/component/deepgram/connection/DeepgramConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: In Deepgram, open the dashboard.
auth:
  apiKey:
    headers:
      Authorization: Token {apiKey}
api: https://api.deepgram.com/v1
test: GET /projects
