name: Text Request
categories: [messaging]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Text%20Request/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Text Request, open the integrations.
auth:
  apiKey:
    headers:
      x-api-key: "{apiKey}"
api: https://api.textrequest.com/api/v3
