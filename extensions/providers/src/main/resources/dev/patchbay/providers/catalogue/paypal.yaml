name: PayPal
categories: [payments]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/paypal.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/PayPal/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/paypal/paypal-mcp-server
fields:
  environment:
    help: The environment that the credentials were made in.
    options:
      api-m.paypal.com: Live
      api-m.sandbox.paypal.com: Sandbox
    default: api-m.paypal.com
  clientId:
    label: Client id
    help: In PayPal's Developer Dashboard, open Apps & Credentials.
  clientSecret:
    label: Client secret
    secret: true
    help: In PayPal's Developer Dashboard, open Apps & Credentials.
auth:
  clientCredentials:
    tokenUrl: https://{environment}/v1/oauth2/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
api: https://{environment}
