name: Monaco
categories: [crm]
docs: https://docs.monaco.com/auth
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/monaco.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Monaco explains how to get it at https://docs.monaco.com/auth
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.monaco.com
test: GET /v1/me
