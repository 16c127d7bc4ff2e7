name: Amplemarket
categories: [sales]
docs: https://docs.amplemarket.com/guides/quickstart
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/amplemarket.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Amplemarket explains how to get it at https://docs.amplemarket.com/guides/quickstart
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.amplemarket.com
