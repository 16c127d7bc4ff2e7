name: Cohere
categories: [ai]
docs: https://docs.cohere.com
evidence: vendor
sources:
  - https://github.com/cohere-ai/cohere-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Cohere account. Cohere's API docs are at https://docs.cohere.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.cohere.com
test: GET /v1/models
