name: SafetyCulture
categories: [field-service]
docs: https://support.safetyculture.com/integrations/how-to-get-an-api-token/
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/iAuditor/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: SafetyCulture explains how to get it at https://support.safetyculture.com/integrations/how-to-get-an-api-token/
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.safetyculture.io
