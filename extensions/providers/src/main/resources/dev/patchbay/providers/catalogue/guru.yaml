name: Guru
categories: [support, documents]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/guru.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developer.getguru.com/reference/authentication.md
fields:
  email: The email address that you sign in to Guru with.
  apiKey:
    label: API token
    secret: true
    help: Guru explains how to get it at https://help.getguru.com/docs/gurus-api
auth:
  basic:
    username: "{email}"
    password: "{apiKey}"
api: https://api.getguru.com
test: GET /api/v1/teams
