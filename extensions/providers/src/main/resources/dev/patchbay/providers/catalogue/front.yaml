name: Front
categories: [support]
docs: https://dev.frontapp.com/docs/create-and-revoke-api-tokens
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/front.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Front explains how to get it at https://dev.frontapp.com/docs/create-and-revoke-api-tokens
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api2.frontapp.com
