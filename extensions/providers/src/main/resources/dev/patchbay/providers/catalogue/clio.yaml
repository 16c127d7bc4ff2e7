name: Clio
categories: [crm]
evidence: oneSource
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
auth:
  oauth2:
    authorizeUrl: https://app.clio.com/oauth/authorize
    tokenUrl: https://app.clio.com/oauth/token
    clientAuthentication: body
api: https://app.clio.com/api/v4
