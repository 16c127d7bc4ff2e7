name: Google Forms
categories: [forms]
extends: google
evidence: twoSources
sources:
  - https://forms.googleapis.com/$discovery/rest?version=v1
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/forms.body.readonly
      - https://www.googleapis.com/auth/forms.responses.readonly
api:
  url: https://forms.googleapis.com/v1
