name: YouTube
categories: [video, social]
extends: google
evidence: twoSources
sources:
  - https://youtube.googleapis.com/$discovery/rest?version=v3
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/youtube.readonly
api:
  url: https://youtube.googleapis.com/youtube/v3
