name: SIGNL4
categories: [ticketing, monitoring]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/SIGNL4%20-%20Mobile%20Alerting/apiDefinition.swagger.json
  - https://connect.signl4.com/api/docs/v1/swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In SIGNL4, open Integrations, then API Key.
auth:
  apiKey:
    headers:
      X-S4-Api-Key: "{apiKey}"
api: https://connect.signl4.com/api
