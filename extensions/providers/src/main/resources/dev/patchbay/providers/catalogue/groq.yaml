name: Groq
categories: [ai]
docs: https://console.groq.com/docs
evidence: vendor
sources:
  - https://github.com/groq/groq-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Groq account. Groq's API docs are at https://console.groq.com/docs
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.groq.com
test: GET /openai/v1/models
