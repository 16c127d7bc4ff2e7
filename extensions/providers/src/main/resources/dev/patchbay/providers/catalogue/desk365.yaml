name: Desk365
categories: [support, ticketing]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Desk365/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Ask Desk365's support for an API key.
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://apps.desk365.io/apis
