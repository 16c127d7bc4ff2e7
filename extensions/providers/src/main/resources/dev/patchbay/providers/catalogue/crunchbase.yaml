name: Crunchbase
categories: [sales]
docs: https://data.crunchbase.com/docs/getting-started
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/crunchbase.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Crunchbase explains how to get it at https://data.crunchbase.com/docs/getting-started
auth:
  apiKey:
    headers:
      X-cb-user-key: "{apiKey}"
api: https://api.crunchbase.com
