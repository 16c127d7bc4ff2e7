name: Google Chat
categories: [chat]
extends: google
evidence: twoSources
sources:
  - https://chat.googleapis.com/$discovery/rest?version=v1
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/chat.messages
      - https://www.googleapis.com/auth/chat.spaces
api:
  url: https://chat.googleapis.com/v1
