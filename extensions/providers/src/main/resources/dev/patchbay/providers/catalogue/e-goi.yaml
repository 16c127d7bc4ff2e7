name: E-goi
categories: [marketing]
docs: https://developers.e-goi.com/api/v3
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/E-goi/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your E-goi account. E-goi's API docs are at https://developers.e-goi.com/api/v3
auth:
  apiKey:
    headers:
      Apikey: "{apiKey}"
api: https://api.egoiapp.com
test: GET /lists
