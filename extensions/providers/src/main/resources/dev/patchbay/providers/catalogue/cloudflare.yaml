name: Cloudflare
categories: [developer-tools]
docs: https://developers.cloudflare.com/api
evidence: vendor
sources:
  - https://github.com/cloudflare/python-cloudflare
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developers.cloudflare.com/fundamentals/api/get-started/create-token/index.md
fields:
  apiKey:
    label: API token
    secret: true
    help: In Cloudflare, open My Profile, then API Tokens. An account's own tokens are under Manage Account.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.cloudflare.com/client/v4
