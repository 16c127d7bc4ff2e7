name: Smartlead
categories: [sales]
docs: https://api.smartlead.ai/reference/authentication
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/smartlead.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Smartlead explains how to get it at https://api.smartlead.ai/reference/authentication
auth:
  apiKey:
    query:
      api_key: "{apiKey}"
api: https://server.smartlead.ai/api
