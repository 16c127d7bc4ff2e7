name: TaxJar
categories: [accounting]
docs: https://developers.taxjar.com/api
evidence: vendor
sources:
  - https://github.com/taxjar/taxjar-python
fields:
  environment:
    help: The environment that the credentials were made in.
    options:
      api.taxjar.com: Live
      api.sandbox.taxjar.com: Sandbox
    default: api.taxjar.com
  apiKey:
    label: API token
    secret: true
    help: Get it from your TaxJar account. TaxJar's API docs are at https://developers.taxjar.com/api
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://{environment}/v2
test: GET /categories
