name: Rebrandly
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Rebrandly/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.rebrandly.com/account/api-keys
auth:
  apiKey:
    headers:
      apikey: "{apiKey}"
api: https://api.rebrandly.com/v1
test: GET /account
