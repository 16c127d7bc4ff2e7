name: Breezy HR
categories: [recruiting]
docs: https://developer.breezy.hr/reference/authorization
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/breezy.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: Access token
    secret: true
    help: Breezy HR explains how to get it at https://developer.breezy.hr/reference/authorization
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://api.breezy.hr
test: GET /v3/companies
