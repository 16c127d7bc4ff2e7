name: RevenueCat
categories: [payments]
docs: https://www.revenuecat.com/docs
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/revenueCat.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your RevenueCat account. RevenueCat's API docs are at https://www.revenuecat.com/docs
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.revenuecat.com
