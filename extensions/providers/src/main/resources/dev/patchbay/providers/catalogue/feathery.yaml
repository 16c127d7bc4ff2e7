name: Feathery
categories: [forms]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Feathery%20Forms/apiDefinition.swagger.json
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Feathery/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Feathery, open Settings.
auth:
  apiKey:
    headers:
      Authorization: Token {apiKey}
api: https://api.feathery.io/api
test: GET /account/
