name: Stripe
categories: [payments]
evidence: vendor
sources:
  - https://github.com/stripe/stripe-python
  - https://raw.githubusercontent.com/stripe/openapi/master/openapi/spec3.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/stripe.go
fields:
  apiKey:
    label: API key
    secret: true
    help: A restricted or secret key, from Developers in the Dashboard.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api:
  url: https://api.stripe.com
  # A 409 says that a request with the same idempotency key is still running.
  transientWhen: $status = 409 or $headers.`stripe-should-retry` = "true"
  finalWhen: $headers.`stripe-should-retry` = "false"
  throttled:
    - when: $status = 400 and error.code = "rate_limit"
