name: Vapi
categories: [ai, telephony]
docs: https://docs.vapi.ai
evidence: vendor
sources:
  - https://github.com/VapiAI/server-sdk-python
  - https://github.com/VapiAI/mcp-server
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dashboard.vapi.ai/org/api-keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.vapi.ai
test: GET /assistant
