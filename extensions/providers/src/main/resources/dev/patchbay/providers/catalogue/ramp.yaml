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
    help: In Ramp, open your profile, then Developer, and create an app with the client credentials grant.
  clientSecret:
    label: Client secret
    secret: true
    help: In Ramp, open your profile, then Developer, and create an app with the client credentials grant.
auth:
  clientCredentials:
    tokenUrl: https://api.ramp.com/developer/v1/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
api: https://api.ramp.com/developer/v1
