name: G2
categories: [sales]
docs: https://data.g2.com/api/docs?shell#g2-v2-api
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/g2.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your G2 account. G2's API docs are at https://data.g2.com/api/docs?shell#g2-v2-api
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://data.g2.com
