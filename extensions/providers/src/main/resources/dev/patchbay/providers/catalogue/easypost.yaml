name: EasyPost
categories: [shipping]
docs: https://docs.easypost.com
evidence: vendor
sources:
  - https://github.com/EasyPost/easypost-python
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://docs.easypost.com/docs/authentication
fields:
  apiKey:
    label: API key
    secret: true
    help: In the EasyPost Dashboard, open API Keys.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.easypost.com/v2
test: GET /addresses
