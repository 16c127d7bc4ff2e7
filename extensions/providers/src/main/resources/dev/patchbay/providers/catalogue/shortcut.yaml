name: Shortcut
categories: [projects]
evidence: vendor
sources:
  - https://github.com/useshortcut/shortcut-client-js
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API token
    secret: true
    help: Find it at https://app.shortcut.com/settings/account/api-tokens
auth:
  apiKey:
    headers:
      Shortcut-Token: "{apiKey}"
api: https://api.app.shortcut.com
test: GET /api/v3/member
