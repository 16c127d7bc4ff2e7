name: Domo
categories: [analytics]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/domo.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/domoinc/domo-python-sdk
fields:
  clientId:
    label: Client id
    help: Create an API client at https://developer.domo.com/ and use its id and secret.
  clientSecret:
    label: Client secret
    secret: true
    help: Create an API client at https://developer.domo.com/ and use its id and secret.
auth:
  clientCredentials:
    tokenUrl: https://api.domo.com/oauth/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
api: https://api.domo.com
