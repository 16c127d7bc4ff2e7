name: Dribbble
categories: [design]
evidence: oneSource
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Dribbble/Provider.php
auth:
  oauth2:
    authorizeUrl: https://dribbble.com/oauth/authorize
    tokenUrl: https://dribbble.com/oauth/token
    clientAuthentication: body
api: https://api.dribbble.com/v2
test: GET /user
