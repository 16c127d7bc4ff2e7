name: Paylocity
description: The WebLink API.
categories: [hr]
evidence: vendor
sources:
  - https://api.paylocity.com/api/v2/openapi
fields:
  clientId:
    label: Client id
    help: Paylocity issues the client id and secret when it sets up your access to its API.
  clientSecret:
    label: Client secret
    secret: true
    help: Paylocity issues the client id and secret when it sets up your access to its API.
auth:
  clientCredentials:
    tokenUrl: https://api.paylocity.com/IdentityServer/connect/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
    scopes: [WebLinkAPI]
api: https://api.paylocity.com/api
