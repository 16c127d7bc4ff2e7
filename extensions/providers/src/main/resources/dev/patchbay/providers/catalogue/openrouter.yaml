name: OpenRouter
categories: [ai]
docs: https://openrouter.ai/docs
evidence: vendor
sources:
  - https://github.com/OpenRouterTeam/ai-sdk-provider
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your OpenRouter account. OpenRouter's API docs are at https://openrouter.ai/docs
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://openrouter.ai/api/v1
