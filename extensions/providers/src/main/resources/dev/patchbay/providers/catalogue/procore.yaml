name: Procore
categories: [field-service, projects]
docs: https://procore.github.io/documentation/tutorial-mpz
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/procore.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://login.procore.com/oauth/authorize
    tokenUrl: https://login.procore.com/oauth/token
    clientAuthentication: body
api: https://api.procore.com
