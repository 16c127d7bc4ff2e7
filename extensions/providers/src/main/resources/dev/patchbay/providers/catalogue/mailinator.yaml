name: Mailinator
categories: [email, developer-tools]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Mailinator/apiDefinition.swagger.json
fields:
  apiKey:
    label: API token
    secret: true
    help: In Mailinator, open Team Settings.
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://mailinator.com/api/v2
test: GET /team/stats
