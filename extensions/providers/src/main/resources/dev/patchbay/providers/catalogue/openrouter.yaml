name: OpenRouter
categories: [ai]
docs: https://openrouter.ai/docs
evidence: vendor
sources:
  - https://github.com/OpenRouterTeam/ai-sdk-provider
  - https://openrouter.ai/docs/api-reference/authentication.md
  - https://openrouter.ai/docs/api/api-reference/api-keys/get-current-key.md
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one at https://openrouter.ai/keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://openrouter.ai/api/v1
test: GET /key
