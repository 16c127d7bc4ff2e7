name: Tailscale
categories: [security]
evidence: vendor
sources:
  - https://github.com/tailscale/tailscale-client-go-v2
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/tailscale-api-key/connect.mdx
fields:
  apiKey:
    label: Access token
    secret: true
    help: In Tailscale, open Settings, then Keys.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.tailscale.com/api/v2
