name: Reply
categories: [sales]
docs: https://docs.reply.io/api-reference/authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/reply.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Reply explains how to get it at https://docs.reply.io/api-reference/authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.reply.io
test: GET /v3/whoami
