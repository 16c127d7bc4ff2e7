name: Ironclad
description: For accounts in North America.
categories: [signatures]
setup: Ironclad needs scopes. Name those that your application uses.
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/ironclad.go
auth:
  oauth2:
    authorizeUrl: https://ironcladapp.com/oauth/authorize
    tokenUrl: https://ironcladapp.com/oauth/token
    clientAuthentication: body
    pkce: false
api: https://ironcladapp.com
