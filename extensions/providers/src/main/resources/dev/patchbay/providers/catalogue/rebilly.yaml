name: Rebilly
categories: [payments]
docs: https://www.rebilly.com/catalog/all/section/authentication/manage-api-keys
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/rebilly.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Rebilly explains how to get it at https://www.rebilly.com/catalog/all/section/authentication/manage-api-keys
auth:
  apiKey:
    headers:
      REB-APIKEY: "{apiKey}"
api: https://api.rebilly.com
