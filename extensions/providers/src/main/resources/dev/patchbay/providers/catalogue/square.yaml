name: Square
categories: [payments, commerce]
docs: https://developer.squareup.com/docs/oauth-api/overview
setup: Square needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/square.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://raw.githubusercontent.com/square/connect-api-specification/master/api.json
  - https://docs.rs/squareup/2.6.0/squareup/models/struct.AuthorizeOAuthParameters.html
auth:
  oauth2:
    authorizeUrl: https://connect.squareup.com/oauth2/authorize
    tokenUrl: https://connect.squareup.com/oauth2/token
    clientAuthentication: body
    authorizeParameters:
      session: "false"
    pkce: false
api: https://connect.squareup.com
test: GET /v2/locations
