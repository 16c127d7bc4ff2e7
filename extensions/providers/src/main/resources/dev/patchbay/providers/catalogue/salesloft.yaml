name: Salesloft
categories: [sales]
evidence: twoSources
sources:
  - https://developers.salesloft.com/v2_api_def.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Salesloft/Provider.php
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/salesloft.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://accounts.salesloft.com/oauth/authorize
    tokenUrl: https://accounts.salesloft.com/oauth/token
    clientAuthentication: body
api: https://api.salesloft.com/v2
test: GET /me
