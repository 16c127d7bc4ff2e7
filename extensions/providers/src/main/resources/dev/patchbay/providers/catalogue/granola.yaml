name: Granola
categories: [sales]
docs: https://docs.granola.ai/help-center/sharing/integrations/enterprise-api#how-does-authentication-work
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/granola.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/api-integrations/granola/connect.mdx
fields:
  apiKey:
    label: API key
    secret: true
    help: In Granola, open Settings, then Workspaces, then API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://public-api.granola.ai
