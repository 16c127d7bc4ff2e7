name: DevRev
categories: [support, ticketing]
docs: https://developer.devrev.ai/about/authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/devrev.go
fields:
  apiKey:
    label: Personal access token
    secret: true
    help: DevRev explains how to get it at https://developer.devrev.ai/about/authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.devrev.ai
