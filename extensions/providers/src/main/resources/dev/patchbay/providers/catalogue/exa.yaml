name: Exa
categories: [ai]
evidence: vendor
sources:
  - https://github.com/exa-labs/exa-py
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dashboard.exa.ai/api-keys
auth:
  apiKey:
    headers:
      x-api-key: "{apiKey}"
api: https://api.exa.ai
