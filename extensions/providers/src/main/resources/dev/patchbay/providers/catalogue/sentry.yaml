name: Sentry
categories: [monitoring, developer-tools]
docs: https://docs.sentry.io/api/auth/#user-authentication-tokens
evidence: vendor
sources:
  - https://github.com/getsentry/sentry-api-schema
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: Auth token
    secret: true
    help: Sentry explains how to get it at https://docs.sentry.io/api/auth/#user-authentication-tokens
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://sentry.io/api/0
