name: Slack
categories: [chat]
evidence: twoSources
sources:
  - https://github.com/slackapi/node-slack-sdk
  - https://raw.githubusercontent.com/slackapi/slack-api-specs/master/web-api/slack_web_openapi_v2.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Slack/Provider.php
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/slack.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/slackapi/bolt-js
fields:
  botToken:
    secret: true
    help: In your Slack app's settings, open OAuth & Permissions. It starts with xoxb-.
auth:
  oauth2:
    authorizeUrl: https://slack.com/oauth/v2/authorize
    tokenUrl: https://slack.com/api/oauth.v2.access
    clientAuthentication: body
    scopes: ["chat:write", "channels:read"]
    scopeSeparator: ","
    pkce: false
    tokensNestedIn: authed_user
    failures:
      - when: error in ["ratelimited", "internal_error", "fatal_error", "service_unavailable", "request_timeout"]
        means: transient
      - when: error in ["token_expired", "token_revoked", "invalid_auth", "account_inactive"]
        means: reauthorize
    revoke: POST /auth.revoke
  botToken:
    type: bearer
    token: "{botToken}"
api:
  url: https://slack.com/api
  failedWhen: ok = false
  tokenRejectedWhen: error in ["token_expired", "token_revoked", "invalid_auth", "account_inactive"]
  transientWhen: error in ["internal_error", "fatal_error", "service_unavailable", "request_timeout"]
  throttled:
    - when: error = "ratelimited"
test: POST /auth.test
account:
  request: POST /auth.test
  result: "is_enterprise_install ? enterprise_id : team_id"
