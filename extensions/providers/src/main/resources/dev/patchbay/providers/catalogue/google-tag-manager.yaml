name: Google Tag Manager
categories: [marketing]
extends: google
evidence: twoSources
sources:
  - https://tagmanager.googleapis.com/$discovery/rest?version=v2
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/tagmanager.readonly
api:
  url: https://tagmanager.googleapis.com/tagmanager/v2
