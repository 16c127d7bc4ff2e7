name: Orb
categories: [payments]
docs: https://docs.withorb.com
evidence: vendor
sources:
  - https://github.com/orbcorp/orb-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Orb account. Orb's API docs are at https://docs.withorb.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.withorb.com/v1
test: GET /ping
