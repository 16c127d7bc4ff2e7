name: Livestorm
categories: [marketing, video]
docs: https://developers.livestorm.co/docs/api-token-authentication
setup: Livestorm needs scopes. Name those that your application uses.
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/livestorm.go
fields:
  apiKey:
    label: API token
    secret: true
    help: Livestorm explains how to get it at https://developers.livestorm.co/docs/api-token-authentication
auth:
  oauth2:
    authorizeUrl: https://app.livestorm.co/oauth/authorize
    tokenUrl: https://app.livestorm.co/oauth/token
    clientAuthentication: body
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://api.livestorm.co
