name: Whereby
categories: [video]
docs: https://docs.whereby.com/whereby-101/readme/get-started-in-3-steps#step-1-generate-an-api-key
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/whereby.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Whereby explains how to get it at https://docs.whereby.com/whereby-101/readme/get-started-in-3-steps#step-1-generate-an-api-key
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.whereby.dev
