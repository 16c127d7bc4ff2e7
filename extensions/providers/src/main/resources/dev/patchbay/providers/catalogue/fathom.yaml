name: Fathom
categories: [sales]
docs: https://developers.fathom.ai/quickstart
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/Fathom.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developers.getknit.dev/docs/fathom-api-key-guide
fields:
  apiKey:
    label: API key
    secret: true
    help: In Fathom, open Settings, then API Access.
auth:
  apiKey:
    headers:
      X-Api-Key: "{apiKey}"
api: https://api.fathom.ai
