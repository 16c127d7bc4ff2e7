name: Clerk
categories: [identity]
evidence: vendor
sources:
  - https://github.com/clerk/clerk-sdk-go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/clerk/connect.mdx
fields:
  apiKey:
    label: Secret key
    secret: true
    help: In Clerk, open API Keys.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.clerk.com/v1
test: GET /users
