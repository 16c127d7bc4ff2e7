name: Breakcold
categories: [crm]
docs: https://developer.breakcold.com/v3/api-reference/introduction#authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/breakcold.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Breakcold explains how to get it at https://developer.breakcold.com/v3/api-reference/introduction#authentication
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://api.breakcold.com/rest
