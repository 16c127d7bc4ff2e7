name: Ashby
categories: [recruiting]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/ashby.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://help.merge.dev/en/articles/5431238-ashby-api-key
fields:
  apiKey:
    label: API key
    secret: true
    help: In Ashby, open Admin, then Integrations, then API Keys.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.ashbyhq.com
