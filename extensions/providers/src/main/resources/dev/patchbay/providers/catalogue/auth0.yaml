name: Auth0
description: The Management API.
categories: [identity]
evidence: vendor
sources:
  - https://github.com/auth0/auth0-python
  - https://github.com/auth0/terraform-provider-auth0
fields:
  serverUrl:
    label: Server URL
    help: Your Auth0 tenant's domain, starting with https://.
  clientId:
    label: Client id
    help: In the Auth0 Dashboard, open Applications, and create a Machine to Machine application. Use its client id and secret.
  clientSecret:
    label: Client secret
    secret: true
    help: In the Auth0 Dashboard, open Applications, and create a Machine to Machine application. Use its client id and secret.
auth:
  clientCredentials:
    tokenUrl: "{serverUrl}/oauth/token"
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
    tokenParameters:
      audience: "{serverUrl}/api/v2/"
api: "{serverUrl}/api/v2"
