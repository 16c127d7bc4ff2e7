name: SuperSend
categories: [sales]
docs: https://docs.supersend.io/docs/authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/superSend.go
fields:
  apiKey:
    label: API key
    secret: true
    help: SuperSend explains how to get it at https://docs.supersend.io/docs/authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.supersend.io
