name: Clerk
categories: [identity]
evidence: vendor
sources:
  - https://github.com/clerk/clerk-sdk-go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://clerk.com/changelog/2026-10-19-secret-keys-visible-only-on-creation.md
fields:
  apiKey:
    label: Secret key
    secret: true
    help: Create one at https://dashboard.clerk.com/~/api-keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.clerk.com/v1
test: GET /users
