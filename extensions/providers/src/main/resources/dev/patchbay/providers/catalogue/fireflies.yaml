name: Fireflies.ai
categories: [sales]
docs: https://docs.fireflies.ai/fundamentals/authorization#acquiring-a-token
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/fireflies.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Fireflies.ai explains how to get it at https://docs.fireflies.ai/fundamentals/authorization#acquiring-a-token
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.fireflies.ai
