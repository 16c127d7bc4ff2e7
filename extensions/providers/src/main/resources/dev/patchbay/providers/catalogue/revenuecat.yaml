name: RevenueCat
categories: [payments]
docs: https://www.revenuecat.com/docs
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/revenueCat.go
  - https://revenuecat.com/docs/authentication
fields:
  apiKey:
    label: API key
    secret: true
    help: In RevenueCat, open Project Settings, then API Keys, and create a secret key.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.revenuecat.com
