name: Reply
categories: [sales]
docs: https://docs.reply.io/api-reference/authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/reply.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/api-integrations/reply-io/connect.mdx
fields:
  apiKey:
    label: API key
    secret: true
    help: In Reply, open Settings, then API Key.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.reply.io
