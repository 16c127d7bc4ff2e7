name: Gmail
categories: [email]
extends: google
evidence: twoSources
sources:
  - https://gmail.googleapis.com/$discovery/rest?version=v1
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/gmail.send
      - https://www.googleapis.com/auth/gmail.readonly
api:
  url: https://gmail.googleapis.com/gmail/v1/users/me
