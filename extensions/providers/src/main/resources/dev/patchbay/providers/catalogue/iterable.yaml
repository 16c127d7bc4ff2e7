name: Iterable
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/iterable.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.iterable.com/settings/apiKeys
auth:
  apiKey:
    headers:
      Api-Key: "{apiKey}"
api: https://api.iterable.com
