name: Gusto
categories: [hr]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/gusto.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://api.gusto.com/oauth/authorize
    tokenUrl: https://api.gusto.com/oauth/token
    clientAuthentication: body
api: https://api.gusto.com
