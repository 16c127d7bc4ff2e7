name: Salesfinity
categories: [sales]
docs: https://docs.salesfinity.ai/api-reference/introduction#authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/salesfinity.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Salesfinity explains how to get it at https://docs.salesfinity.ai/api-reference/introduction#authentication
auth:
  apiKey:
    headers:
      x-api-key: "{apiKey}"
api: https://client-api.salesfinity.co
