name: Maxio Advanced Billing
categories: [payments]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/maxio.go
fields:
  subdomain: The part before .chargify.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: The API key that Maxio Advanced Billing issues to your account for its API.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
    password: x
api: https://{subdomain}.chargify.com
