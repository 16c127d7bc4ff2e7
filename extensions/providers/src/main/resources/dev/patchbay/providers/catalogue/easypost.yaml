name: EasyPost
categories: [shipping]
docs: https://docs.easypost.com
evidence: vendor
sources:
  - https://github.com/EasyPost/easypost-python
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your EasyPost account. EasyPost's API docs are at https://docs.easypost.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.easypost.com/v2
