name: Lago
categories: [payments]
docs: https://doc.getlago.com/docs/api/intro
evidence: vendor
sources:
  - https://github.com/getlago/lago-python-client
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Lago account. Lago's API docs are at https://doc.getlago.com/docs/api/intro
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.getlago.com/api/v1
