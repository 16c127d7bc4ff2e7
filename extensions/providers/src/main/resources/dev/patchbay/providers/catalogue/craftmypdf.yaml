name: CraftMyPDF
categories: [documents]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/CraftMyPDF/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In CraftMyPDF, open API Integration.
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://api.craftmypdf.com/v1
test: GET /list-templates
