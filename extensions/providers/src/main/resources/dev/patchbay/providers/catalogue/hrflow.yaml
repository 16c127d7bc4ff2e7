name: HrFlow.ai
categories: [recruiting]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/HrFlow/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In HrFlow.ai, open Settings, then API, then Keys.
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://api.hrflow.ai
