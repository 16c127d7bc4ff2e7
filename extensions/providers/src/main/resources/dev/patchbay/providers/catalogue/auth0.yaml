name: Auth0
description: The Management API.
categories: [identity]
evidence: vendor
sources:
  - https://github.com/auth0/auth0-python
fields:
  serverUrl:
    label: Server URL
    help: Your Auth0 tenant's domain, starting with https://.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  clientCredentials:
    tokenUrl: "{serverUrl}/oauth/token"
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
    tokenParameters:
      audience: "{serverUrl}/api/v2/"
api: "{serverUrl}/api/v2"
