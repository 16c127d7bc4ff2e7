name: Brex
categories: [accounting, payments]
evidence: vendor
sources:
  - https://developer.brex.com/guides/quickstart.md
fields:
  apiKey:
    label: User token
    secret: true
    help: Find it at https://dashboard.brex.com/settings/developer
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.brex.com
