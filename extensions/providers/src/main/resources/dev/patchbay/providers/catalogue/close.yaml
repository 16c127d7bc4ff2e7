name: Close
categories: [crm]
setup: Close needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/closeio/closeio-api
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/close.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developer.close.com/api/overview/api-key-authentication
fields:
  apiKey:
    label: API key
    secret: true
    help: In Close, open Settings, then Developer, then API Keys.
auth:
  oauth2:
    authorizeUrl: https://app.close.com/oauth2/authorize
    tokenUrl: https://api.close.com/oauth2/token
    clientAuthentication: body
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.close.com/api/v1
test: GET /me/
