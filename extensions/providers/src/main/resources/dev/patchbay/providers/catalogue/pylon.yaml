name: Pylon
categories: [support]
docs: https://docs.usepylon.com/pylon-docs/developer/api
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/pylon.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://docs.usepylon.com/pylon-docs/developer/api/authentication.md
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one at https://app.usepylon.com/settings/api-tokens
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.usepylon.com
test: GET /me
