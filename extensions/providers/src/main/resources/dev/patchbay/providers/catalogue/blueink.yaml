name: Blueink
categories: [signatures]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Blueink/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Blueink, open API.
auth:
  apiKey:
    headers:
      Authorization: Token {apiKey}
api: https://api.blueink.com/api/v2
test: GET /bundles/
