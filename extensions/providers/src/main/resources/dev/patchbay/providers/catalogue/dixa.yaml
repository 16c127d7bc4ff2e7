name: Dixa
categories: [support]
docs: https://docs.dixa.io/docs/api-standards-rules/#authentication
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/dixa.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Dixa explains how to get it at https://docs.dixa.io/docs/api-standards-rules/#authentication
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://dev.dixa.io
