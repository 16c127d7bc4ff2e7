name: Google Workspace Admin
categories: [identity, hr]
extends: google
evidence: twoSources
sources:
  - https://admin.googleapis.com/$discovery/rest?version=directory_v1
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/admin.directory.user.readonly
api:
  url: https://admin.googleapis.com/admin/directory/v1
