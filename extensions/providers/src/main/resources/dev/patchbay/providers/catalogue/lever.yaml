name: Lever
categories: [recruiting]
setup: Lever needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/lever.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://auth.lever.co/authorize
    tokenUrl: https://auth.lever.co/oauth/token
    clientAuthentication: body
    authorizeParameters:
      audience: https://api.lever.co/v1/
api: https://api.lever.co
