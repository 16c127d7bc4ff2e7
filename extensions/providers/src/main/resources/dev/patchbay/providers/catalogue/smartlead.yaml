name: Smartlead
categories: [sales]
docs: https://api.smartlead.ai/reference/authentication
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/smartlead.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/smartlead-ai/connect.mdx
fields:
  apiKey:
    label: API key
    secret: true
    help: In Smartlead, open Settings, then Your Profile.
auth:
  apiKey:
    query:
      api_key: "{apiKey}"
api: https://server.smartlead.ai/api
