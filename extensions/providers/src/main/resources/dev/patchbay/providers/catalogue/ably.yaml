name: Ably
categories: [developer-tools]
evidence: vendor
sources:
  - https://ably.com/api-docs/v1/swagger.yaml
fields:
  apiKey:
    label: Access token
    secret: true
    help: The access token that Ably issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://control.ably.net/v1
test: GET /me
