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
    help: Lemon Squeezy explains how to get it at https://docs.lemonsqueezy.com/api#authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.lemonsqueezy.com
test: GET /v1/users/me
