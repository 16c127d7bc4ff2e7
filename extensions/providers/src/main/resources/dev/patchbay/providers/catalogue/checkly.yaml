name: Checkly
categories: [monitoring]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Checkly/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Checkly, open Settings, then API Keys.
  accountId: The id of your Checkly account.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api:
  url: https://api.checklyhq.com
  headers:
    x-checkly-account: "{accountId}"
test: GET /v1/alert-channels
