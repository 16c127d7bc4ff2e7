name: Podio
categories: [crm, projects]
evidence: oneSource
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Podio/Provider.php
auth:
  oauth2:
    authorizeUrl: https://podio.com/oauth/authorize
    tokenUrl: https://podio.com/oauth/token
    clientAuthentication: body
api: https://api.podio.com
test: GET /user/status
