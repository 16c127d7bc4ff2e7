name: Synthesia
categories: [ai, video]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Synthesia/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Synthesia, open Settings, then API Keys.
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://api.synthesia.io/v2
test: GET /videos
