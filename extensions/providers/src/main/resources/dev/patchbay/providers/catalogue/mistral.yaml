name: Mistral AI
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Mistral/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Mistral AI, open API Keys.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.mistral.ai/v1
test: GET /models
