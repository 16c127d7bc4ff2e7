name: Ashby
categories: [recruiting]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/ashby.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/ashby/connect.mdx
fields:
  apiKey:
    label: API key
    secret: true
    help: In Ashby, open Admin, then Integrations, then API.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.ashbyhq.com
