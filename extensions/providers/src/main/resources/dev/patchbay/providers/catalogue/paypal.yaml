name: PayPal
categories: [payments]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/paypal.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/PayPal/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  environment:
    help: The environment that the credentials were made in.
    options:
      api-m.paypal.com: Live
      api-m.sandbox.paypal.com: Sandbox
    default: api-m.paypal.com
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  clientCredentials:
    tokenUrl: https://{environment}/v1/oauth2/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
api: https://{environment}
