name: Avoma
categories: [sales]
docs: https://help.avoma.com/api-integration-for-avoma
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/avoma.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Avoma account. Avoma's API docs are at https://help.avoma.com/api-integration-for-avoma
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.avoma.com
