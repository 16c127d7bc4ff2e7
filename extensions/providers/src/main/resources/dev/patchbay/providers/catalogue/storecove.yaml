name: Storecove
categories: [accounting]
evidence: vendor
sources:
  - https://www.storecove.com/api/v2/openapi.json
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Storecove issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.storecove.com/api/v2
