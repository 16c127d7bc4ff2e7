name: Housecall Pro
categories: [field-service]
docs: https://docs.housecallpro.com/docs/housecall-public-api/b87d37ae48a0d-authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/housecallPro.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Housecall Pro explains how to get it at https://docs.housecallpro.com/docs/housecall-public-api/b87d37ae48a0d-authentication
auth:
  apiKey:
    headers:
      Authorization: Token {apiKey}
api: https://api.housecallpro.com
