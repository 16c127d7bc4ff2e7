name: GoCardless
categories: [payments]
evidence: vendor
sources:
  - https://github.com/gocardless/gocardless-pro-python
fields:
  environment:
    help: The environment that the credentials were made in.
    options:
      api.gocardless.com: Live
      api-sandbox.gocardless.com: Sandbox
    default: api.gocardless.com
  apiKey:
    label: Access token
    secret: true
    help: Find it at https://manage.gocardless.com/organisation/access-tokens
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api:
  url: https://{environment}
  headers:
    GoCardless-Version: "2015-07-06"
test: GET /creditors
