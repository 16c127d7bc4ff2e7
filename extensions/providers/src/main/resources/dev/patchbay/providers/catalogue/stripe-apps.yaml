name: Stripe Apps
description: For an app on Stripe's marketplace. The client's secret is the app developer's secret API key.
docs: https://docs.stripe.com/stripe-apps/api-authentication/oauth
extends: stripe
evidence: oneSource
sources:
  - https://github.com/stripe/stripe-python
  - https://raw.githubusercontent.com/stripe/openapi/master/openapi/spec3.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/stripe.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields: null
auth:
  apiKey: null
  oauth2:
    authorizeUrl: https://marketplace.stripe.com/oauth/v2/authorize
    tokenUrl: https://api.stripe.com/v1/oauth/token
    clientAuthentication: none
    tokenHeaders:
      Authorization: Basic {{ $base64encode($clientSecret & ":") }}
    scopes: false
    pkce: false
    assumedLifetime: 1h
    keepAlive: 90d
