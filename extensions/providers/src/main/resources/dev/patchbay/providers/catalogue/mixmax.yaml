name: Mixmax
categories: [sales]
docs: https://developer.mixmax.com/reference/getting-started-with-the-api
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/mixmax.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Mixmax explains how to get it at https://developer.mixmax.com/reference/getting-started-with-the-api
auth:
  apiKey:
    headers:
      X-API-Token: "{apiKey}"
api: https://api.mixmax.com
