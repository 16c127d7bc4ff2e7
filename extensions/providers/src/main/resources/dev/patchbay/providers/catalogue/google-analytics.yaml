name: Google Analytics
categories: [analytics, marketing]
extends: google
evidence: twoSources
sources:
  - https://analyticsdata.googleapis.com/$discovery/rest?version=v1beta
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/analytics.readonly
api:
  url: https://analyticsdata.googleapis.com/v1beta
