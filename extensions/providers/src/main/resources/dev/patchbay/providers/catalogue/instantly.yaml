name: Instantly
categories: [sales]
docs: https://developer.instantly.ai/getting-started/getting-started#generate-a-new-api-key
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/instantly.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developer.instantly.ai/getting-started/getting-started
fields:
  apiKey:
    label: API key
    secret: true
    help: In Instantly, open Integrations, then API Keys.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.instantly.ai/api
