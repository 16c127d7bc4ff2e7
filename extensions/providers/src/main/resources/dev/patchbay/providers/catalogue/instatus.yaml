name: Instatus
categories: [monitoring]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Instatus/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dashboard.instatus.com/developer
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.instatus.com
test: GET /v2/pages
