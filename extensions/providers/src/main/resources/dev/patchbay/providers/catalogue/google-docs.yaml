name: Google Docs
categories: [documents]
extends: google
evidence: twoSources
sources:
  - https://docs.googleapis.com/$discovery/rest?version=v1
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/documents
api:
  url: https://docs.googleapis.com/v1
