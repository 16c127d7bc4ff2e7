name: Givebutter
categories: [payments]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Givebutter/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Givebutter, open Account settings, then Integrations, then API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.givebutter.com/v1
test: GET /campaigns
