name: Vercel
categories: [developer-tools]
evidence: vendor
sources:
  - https://openapi.vercel.sh
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Vercel/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/api-integrations/vercel/connect.mdx
fields:
  apiKey:
    label: Access token
    secret: true
    help: In Vercel, open Settings, then Tokens.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.vercel.com
test: GET /v2/user
