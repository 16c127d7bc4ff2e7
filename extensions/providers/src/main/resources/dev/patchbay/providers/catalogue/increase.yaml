name: Increase
categories: [payments]
evidence: vendor
sources:
  - https://increase.com/openapi.json
fields:
  environment:
    help: The environment that the credentials were made in.
    options:
      api.increase.com: Live
      sandbox.increase.com: Sandbox
    default: api.increase.com
  apiKey:
    label: API key
    secret: true
    help: The API key that Increase issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://{environment}
test: GET /accounts
