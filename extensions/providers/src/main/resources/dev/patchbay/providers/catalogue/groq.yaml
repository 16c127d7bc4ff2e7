name: Groq
categories: [ai]
docs: https://console.groq.com/docs
evidence: vendor
sources:
  - https://github.com/groq/groq-python
  - https://github.com/groq/groq-api-cookbook
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one at https://console.groq.com/keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.groq.com
test: GET /openai/v1/models
