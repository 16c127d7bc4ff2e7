name: Paylocity
description: The WebLink API.
categories: [hr]
evidence: vendor
sources:
  - https://api.paylocity.com/api/v2/openapi
fields:
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  clientCredentials:
    tokenUrl: https://api.paylocity.com/IdentityServer/connect/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
    scopes: [WebLinkAPI]
api: https://api.paylocity.com/api
