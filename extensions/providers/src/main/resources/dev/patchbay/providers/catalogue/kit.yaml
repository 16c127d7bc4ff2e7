name: Kit
categories: [marketing]
evidence: twoSources
sources:
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Kit/Provider.php
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/kit.go
auth:
  oauth2:
    authorizeUrl: https://app.kit.com/oauth/authorize
    tokenUrl: https://app.kit.com/oauth/token
    clientAuthentication: body
api: https://api.kit.com/v4
test: GET /account
