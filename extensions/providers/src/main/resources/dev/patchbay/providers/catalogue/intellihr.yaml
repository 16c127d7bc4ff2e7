name: intelliHR
categories: [hr]
docs: https://developers.intellihr.io/#auth
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/intelliHR/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: intelliHR explains how to get it at https://developers.intellihr.io/#auth
  tenant: The part before .intellihr.net in your browser's address bar.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api:
  url: https://api.intellihr.io/v1
  headers:
    Tenant: "{tenant}"
test: GET /business-entities
