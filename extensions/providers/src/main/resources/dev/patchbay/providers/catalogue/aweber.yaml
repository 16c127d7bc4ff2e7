name: AWeber
categories: [marketing]
setup: AWeber needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/aWeber.go
auth:
  oauth2:
    authorizeUrl: https://auth.aweber.com/oauth2/authorize
    tokenUrl: https://auth.aweber.com/oauth2/token
api: https://api.aweber.com/1.0
