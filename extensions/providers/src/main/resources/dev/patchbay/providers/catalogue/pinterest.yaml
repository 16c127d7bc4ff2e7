name: Pinterest
categories: [social]
setup: Pinterest needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/pinterest.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Pinterest/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://www.pinterest.com/oauth
    tokenUrl: https://api.pinterest.com/v5/oauth/token
    clientAuthentication: basicUnencoded
api: https://api.pinterest.com/v5
