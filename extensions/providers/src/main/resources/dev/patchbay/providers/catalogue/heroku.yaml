name: Heroku
categories: [developer-tools]
evidence: oneSource
sources:
  - https://github.com/heroku/heroku-go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
auth:
  oauth2:
    authorizeUrl: https://id.heroku.com/oauth/authorize
    tokenUrl: https://id.heroku.com/oauth/token
    clientAuthentication: body
api:
  url: https://api.heroku.com
  headers:
    Accept: application/vnd.heroku+json; version=3
