name: Billingo
categories: [accounting]
evidence: oneSource
sources:
  - https://api.swaggerhub.com/apis/Billingo/Billingo/3.0.7
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.billingo.hu/api-key
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://api.billingo.hu/v3
test: GET /bank-accounts
