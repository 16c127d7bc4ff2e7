name: Domo
categories: [analytics]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/domo.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  clientCredentials:
    tokenUrl: https://api.domo.com/oauth/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
api: https://api.domo.com
