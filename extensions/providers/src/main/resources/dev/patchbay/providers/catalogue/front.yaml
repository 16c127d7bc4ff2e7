name: Front
categories: [support]
docs: https://dev.frontapp.com/docs/create-and-revoke-api-tokens
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/front.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://dev.frontapp.com/docs/create-and-revoke-api-tokens
  - https://dev.frontapp.com/reference/api-token-details.md
fields:
  apiKey:
    label: API key
    secret: true
    help: As an admin in Front, open Settings, then Developers, then API Tokens.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api2.frontapp.com
test: GET /me
