name: Dovetail
categories: [forms]
docs: https://developers.dovetail.com/docs/authorization
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/dovetail.go
fields:
  apiKey:
    label: API token
    secret: true
    help: Dovetail explains how to get it at https://developers.dovetail.com/docs/authorization
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://dovetail.com/api
