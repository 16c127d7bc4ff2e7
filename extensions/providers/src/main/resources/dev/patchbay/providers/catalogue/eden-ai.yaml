name: Eden AI
categories: [ai]
docs: https://docs.edenai.co
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Eden%20AI/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Eden AI account. Eden AI's API docs are at https://docs.edenai.co
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.edenai.run
