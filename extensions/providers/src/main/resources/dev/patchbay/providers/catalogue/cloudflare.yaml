name: Cloudflare
categories: [developer-tools]
docs: https://developers.cloudflare.com/api
evidence: vendor
sources:
  - https://github.com/cloudflare/python-cloudflare
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API token
    secret: true
    help: Get it from your Cloudflare account. Cloudflare's API docs are at https://developers.cloudflare.com/api
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.cloudflare.com/client/v4
