name: Flotiq
categories: [content]
docs: https://flotiq.com/docs/API/#user-defined-api-keys
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Flotiq/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Flotiq explains how to get it at https://flotiq.com/docs/API/#user-defined-api-keys
auth:
  apiKey:
    headers:
      X-AUTH-TOKEN: "{apiKey}"
api: https://api.flotiq.com
