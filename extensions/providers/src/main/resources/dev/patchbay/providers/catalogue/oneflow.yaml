name: Oneflow
categories: [signatures]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Oneflow/apiDefinition.swagger.json
fields:
  apiKey:
    label: API token
    secret: true
    help: In Oneflow, open Admin, then Account, then Extension, then API Tokens.
  email: The email address that you sign in to Oneflow with.
auth:
  apiKey:
    headers:
      x-oneflow-api-token: "{apiKey}"
      x-oneflow-user-email: "{email}"
api: https://api.oneflow.com/v1
test: GET /ping
