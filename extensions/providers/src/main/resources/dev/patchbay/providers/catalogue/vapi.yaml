name: Vapi
categories: [ai, telephony]
docs: https://docs.vapi.ai
evidence: vendor
sources:
  - https://github.com/VapiAI/server-sdk-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Vapi account. Vapi's API docs are at https://docs.vapi.ai
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.vapi.ai
test: GET /assistant
