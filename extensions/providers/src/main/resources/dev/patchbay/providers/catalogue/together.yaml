name: Together AI
categories: [ai]
evidence: vendor
sources:
  - https://github.com/togethercomputer/together-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://api.together.xyz/settings/api-keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.together.xyz/v1
test: GET /models
