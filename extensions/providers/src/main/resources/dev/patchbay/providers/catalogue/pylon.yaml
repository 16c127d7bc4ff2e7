name: Pylon
categories: [support]
docs: https://docs.usepylon.com/pylon-docs/developer/api
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/pylon.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/api-integrations/pylon/connect.mdx
fields:
  apiKey:
    label: API key
    secret: true
    help: In Pylon, open Settings, then API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.usepylon.com
