name: Mollie
categories: [payments]
docs: https://docs.mollie.com
evidence: vendor
sources:
  - https://github.com/mollie/mollie-api-python
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Mollie/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/mollie/mollie-api-node
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://www.mollie.com/dashboard/developers/api-keys
auth:
  oauth2:
    authorizeUrl: https://my.mollie.com/oauth2/authorize
    tokenUrl: https://api.mollie.com/oauth2/tokens
    clientAuthentication: basicUnencoded
    pkce: false
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.mollie.com/v2
