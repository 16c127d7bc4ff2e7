name: Granola
categories: [sales]
docs: https://docs.granola.ai/help-center/sharing/integrations/enterprise-api#how-does-authentication-work
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/granola.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Granola explains how to get it at https://docs.granola.ai/help-center/sharing/integrations/enterprise-api#how-does-authentication-work
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://public-api.granola.ai
