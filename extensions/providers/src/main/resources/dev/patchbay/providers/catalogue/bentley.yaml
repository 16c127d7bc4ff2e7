name: Bentley iTwin
categories: [design]
setup: Bentley iTwin needs scopes. Name those that your application uses.
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/bentley.go
auth:
  oauth2:
    authorizeUrl: https://ims.bentley.com/connect/authorize
    tokenUrl: https://ims.bentley.com/connect/token
    clientAuthentication: body
api: https://api.bentley.com
