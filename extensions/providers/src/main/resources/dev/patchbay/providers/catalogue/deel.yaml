name: Deel
categories: [hr]
docs: https://developer.deel.com/api/oauth
evidence: vendor
sources:
  - https://developer.deel.com/docs/api-tokens-1
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/deel.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API token
    secret: true
    help: In Deel, open More, then Developer, then Access Tokens.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.letsdeel.com/rest/v2
