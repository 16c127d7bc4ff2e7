name: Tailscale
categories: [security]
evidence: vendor
sources:
  - https://github.com/tailscale/tailscale-client-go-v2
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://tailscale.com/docs/reference/tailscale-api.md
fields:
  apiKey:
    label: Access token
    secret: true
    help: Create one at https://login.tailscale.com/admin/settings/keys
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.tailscale.com/api/v2
