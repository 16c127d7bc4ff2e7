name: Ramp
categories: [accounting, payments]
docs: https://docs.ramp.com/developer-api/v1/overview/introduction
evidence: twoSources
sources:
  - https://github.com/ramp-public/ramp_mcp
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/ramp.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection. Get it from your Ramp account. Ramp's API docs are at https://docs.ramp.com/developer-api/v1/overview/introduction
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection. Get it from your Ramp account. Ramp's API docs are at https://docs.ramp.com/developer-api/v1/overview/introduction
auth:
  clientCredentials:
    tokenUrl: https://api.ramp.com/developer/v1/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
api: https://api.ramp.com/developer/v1
