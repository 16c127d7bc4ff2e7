name: Google Tasks
categories: [projects]
extends: google
evidence: twoSources
sources:
  - https://tasks.googleapis.com/$discovery/rest?version=v1
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/tasks
api:
  url: https://tasks.googleapis.com/tasks/v1
