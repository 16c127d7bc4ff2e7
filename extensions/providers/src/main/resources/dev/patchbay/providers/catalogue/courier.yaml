name: Courier
categories: [messaging]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Courier/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.courier.com/settings/api-keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.courier.com
test: GET /audiences
