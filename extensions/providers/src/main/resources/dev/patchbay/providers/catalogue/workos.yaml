name: WorkOS
categories: [identity]
evidence: vendor
sources:
  - https://github.com/workos/workos-python
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/workos/workos-node
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it in the WorkOS dashboard.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.workos.com
test: GET /organizations
