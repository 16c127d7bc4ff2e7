name: Cohere
categories: [ai]
docs: https://docs.cohere.com
evidence: vendor
sources:
  - https://github.com/cohere-ai/cohere-python
  - https://github.com/cohere-ai/cohere-toolkit
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dashboard.cohere.com/api-keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.cohere.com
test: GET /v1/models
