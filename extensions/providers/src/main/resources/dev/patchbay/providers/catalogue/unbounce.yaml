name: Unbounce
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
auth:
  oauth2:
    authorizeUrl: https://api.unbounce.com/oauth/authorize
    tokenUrl: https://api.unbounce.com/oauth/token
    clientAuthentication: body
api: https://api.unbounce.com
