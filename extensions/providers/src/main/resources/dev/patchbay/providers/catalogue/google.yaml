name: Google
categories: [identity]
evidence: twoSources
sources:
  - https://www.googleapis.com/discovery/v1/apis/drive/v3/rest
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://accounts.google.com/o/oauth2/v2/auth
    tokenUrl: https://oauth2.googleapis.com/token
    revocationUrl: https://oauth2.googleapis.com/revoke
    clientAuthentication: body
    scopes: [openid, email]
    # Only a new consent brings a refresh token.
    authorizeParameters: {access_type: offline, prompt: consent}
    keepAlive: 30d
    impliedScopes:
      "https://www.googleapis.com/auth/*": ["https://www.googleapis.com/auth/*.readonly"]
      "https://www.googleapis.com/auth/calendar": ["https://www.googleapis.com/auth/calendar.events"]
      "https://www.googleapis.com/auth/drive":
        - https://www.googleapis.com/auth/drive.file
        - https://www.googleapis.com/auth/drive.metadata
      "https://mail.google.com/": ["https://www.googleapis.com/auth/gmail.modify"]
      "https://www.googleapis.com/auth/gmail.modify":
        - https://www.googleapis.com/auth/gmail.readonly
        - https://www.googleapis.com/auth/gmail.compose
      "https://www.googleapis.com/auth/gmail.compose": ["https://www.googleapis.com/auth/gmail.send"]
      "https://www.googleapis.com/auth/userinfo.*": ["*"]
    failures:
      - {when: error = "internal_failure", means: transient}
api:
  url: https://www.googleapis.com
  throttled:
    - when: $status in [403, 429] and $contains($string(error.message), "Retry after ")
      until: $toMillis($substringBefore($substringAfter(error.message, "Retry after "), "Z") & "Z") / 1000
      wait: 1m
    - when: $status = 429 or ($status >= 400 and error.errors[0].reason in ["rateLimitExceeded", "userRateLimitExceeded"])
  paging: {cursor: nextPageToken, parameter: pageToken}
