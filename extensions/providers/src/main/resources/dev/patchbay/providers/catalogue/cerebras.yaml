name: Cerebras
categories: [ai]
evidence: vendor
sources:
  - https://github.com/Cerebras/cerebras-cloud-sdk-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://cloud.cerebras.ai/
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.cerebras.ai
test: GET /v1/models
