name: Customer.io Track API
categories: [marketing]
docs: https://customer.io/docs/api/track/#section/Authentication
evidence: vendor
sources:
  - https://github.com/customerio/customerio-python
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/customer.go
fields:
  region:
    help: Where your Customer.io Track API account is hosted.
    options:
      track.customer.io: United States
      track-eu.customer.io: Europe
    default: track.customer.io
  siteId:
    label: Site id
    help: Find it at https://fly.customer.io/settings/api_credentials
  apiKey:
    label: API key
    secret: true
    help: Find it at https://fly.customer.io/settings/api_credentials
auth:
  basic:
    username: "{siteId}"
    password: "{apiKey}"
api: https://{region}
