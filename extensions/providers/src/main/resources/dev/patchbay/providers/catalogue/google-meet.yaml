name: Google Meet
categories: [video]
extends: google
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/google/google-meet/src/main/java/com/bytechef/component/google/meet/connection/GoogleMeetConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/meetings.space.created
api:
  url: https://meet.googleapis.com/v2
