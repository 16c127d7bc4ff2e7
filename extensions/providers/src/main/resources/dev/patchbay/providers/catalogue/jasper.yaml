name: Jasper
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Jasper/apiDefinition.swagger.json
fields:
  apiKey:
    label: API token
    secret: true
    help: In Jasper, open Integrations.
auth:
  apiKey:
    headers:
      X-API-Key: "{apiKey}"
api: https://api.jasper.ai
test: GET /v1/templates
