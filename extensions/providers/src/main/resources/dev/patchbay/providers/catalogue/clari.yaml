name: Clari
categories: [sales]
docs: https://developer.clari.com/documentation/external_spec
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/clari.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Clari account. Clari's API docs are at https://developer.clari.com/documentation/external_spec
auth:
  apiKey:
    headers:
      apikey: "{apiKey}"
api: https://api.clari.com
