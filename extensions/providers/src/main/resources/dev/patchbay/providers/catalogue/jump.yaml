name: Jump
categories: [sales]
docs: https://my.jumpapp.com/enterprise/documentation/authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/jump.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Jump explains how to get it at https://my.jumpapp.com/enterprise/documentation/authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://my.jumpapp.com/enterprise/graphql
