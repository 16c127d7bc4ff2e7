name: Netlify
categories: [developer-tools]
evidence: oneSource
sources:
  - https://raw.githubusercontent.com/netlify/open-api/master/swagger.yml
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
auth:
  oauth2:
    authorizeUrl: https://app.netlify.com/authorize
    tokenUrl: https://api.netlify.com/oauth/token
    clientAuthentication: body
api: https://api.netlify.com/api/v1
test: GET /user
