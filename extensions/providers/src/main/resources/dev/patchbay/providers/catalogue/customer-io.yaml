name: Customer.io App API
categories: [marketing]
docs: https://customer.io/docs/api/app/#section/Authentication
evidence: vendor
sources:
  - https://github.com/customerio/customerio-python
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/customer.go
fields:
  region:
    help: Where your Customer.io App API account is hosted.
    options:
      api.customer.io: United States
      api-eu.customer.io: Europe
    default: api.customer.io
  apiKey:
    label: API key
    secret: true
    help: Find it at https://fly.customer.io/settings/api_credentials
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://{region}
