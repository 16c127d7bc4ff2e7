name: updown.io
categories: [monitoring]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Updown/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In updown.io, open Settings, then API.
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://updown.io/api
test: GET /checks
