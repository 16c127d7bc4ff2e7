name: Hume AI
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Hume/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Hume AI, open API Keys.
auth:
  apiKey:
    headers:
      X-Hume-Api-Key: "{apiKey}"
api: https://api.hume.ai/v0
