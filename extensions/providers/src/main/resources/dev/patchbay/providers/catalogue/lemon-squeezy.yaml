name: Lemon Squeezy
categories: [payments, commerce]
docs: https://docs.lemonsqueezy.com/api#authentication
evidence: vendor
sources:
  - https://github.com/lmsqueezy/lemonsqueezy.js
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one at https://app.lemonsqueezy.com/settings/api
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.lemonsqueezy.com
test: GET /v1/users/me
