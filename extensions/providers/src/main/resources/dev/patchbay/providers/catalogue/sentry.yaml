name: Sentry
categories: [monitoring, developer-tools]
docs: https://docs.sentry.io/api/auth/#user-authentication-tokens
evidence: vendor
sources:
  - https://github.com/getsentry/sentry-api-schema
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/getsentry/sentry-cli
fields:
  apiKey:
    label: Auth token
    secret: true
    help: In Sentry, open your organization's settings, then its auth tokens.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://sentry.io/api/0
