name: Retell AI
categories: [ai, telephony]
docs: https://docs.retellai.com
evidence: vendor
sources:
  - https://github.com/RetellAI/retell-python-sdk
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Retell AI account. Retell AI's API docs are at https://docs.retellai.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.retellai.com
