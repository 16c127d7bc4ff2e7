name: Vercel
categories: [developer-tools]
evidence: vendor
sources:
  - https://openapi.vercel.sh
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Vercel/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/vercel/terraform-provider-vercel
fields:
  apiKey:
    label: Access token
    secret: true
    help: Create one at https://vercel.com/account/tokens
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.vercel.com
test: GET /v2/user
