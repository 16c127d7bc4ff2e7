name: Clockify
categories: [time-tracking]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Clockify/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://clockify.me/user/settings
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://api.clockify.me/api
