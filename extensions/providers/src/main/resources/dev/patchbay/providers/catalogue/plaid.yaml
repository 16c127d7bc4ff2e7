name: Plaid
categories: [payments]
docs: https://plaid.com/docs/api
evidence: vendor
sources:
  - https://raw.githubusercontent.com/plaid/plaid-openapi/master/2020-09-14.yml
  - https://github.com/plaid/quickstart
fields:
  environment:
    help: The environment that the credentials were made in.
    options:
      production.plaid.com: Live
      sandbox.plaid.com: Sandbox
    default: production.plaid.com
  apiKey:
    label: Secret
    secret: true
    help: Find it at https://dashboard.plaid.com/developers/keys
  plaidClientId: The client id that Plaid shows with the secret.
auth:
  apiKey:
    headers:
      PLAID-SECRET: "{apiKey}"
      PLAID-CLIENT-ID: "{plaidClientId}"
api: https://{environment}
