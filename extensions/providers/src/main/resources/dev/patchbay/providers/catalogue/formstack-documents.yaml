name: Formstack Documents
categories: [documents]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Formstack%20Documents/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Formstack Documents issues to your account for its API.
  apiSecret:
    label: API secret
    secret: true
    help: The API secret that Formstack Documents issues to your account for its API.
auth:
  basic:
    username: "{apiKey}"
    password: "{apiSecret}"
api: https://www.webmerge.me/api
test: GET /documents
