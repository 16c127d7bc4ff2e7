name: Outreach
categories: [sales]
setup: Outreach needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/outreach.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://api.outreach.io/oauth/authorize
    tokenUrl: https://api.outreach.io/oauth/token
    clientAuthentication: body
api: https://api.outreach.io
