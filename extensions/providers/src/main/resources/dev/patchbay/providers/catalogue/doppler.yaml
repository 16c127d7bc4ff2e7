name: Doppler
categories: [security, developer-tools]
docs: https://docs.doppler.com/reference/api
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Doppler/apiDefinition.swagger.json
fields:
  apiKey:
    label: API token
    secret: true
    help: Get it from your Doppler account. Doppler's API docs are at https://docs.doppler.com/reference/api
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.doppler.com
test: GET /v3/projects
