name: Fiken
categories: [accounting]
evidence: oneSource
sources:
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Fiken/Provider.php
auth:
  oauth2:
    authorizeUrl: https://fiken.no/oauth/authorize
    tokenUrl: https://fiken.no/oauth/token
    clientAuthentication: basicUnencoded
api: https://api.fiken.no/api/v2
test: GET /user
