name: Zettle
categories: [payments, commerce]
evidence: vendor
sources:
  - https://products.izettle.com/openapi.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Zettle/Provider.php
auth:
  oauth2:
    authorizeUrl: https://oauth.zettle.com/authorize
    tokenUrl: https://oauth.zettle.com/token
    clientAuthentication: body
    scopes: ["READ:PRODUCT"]
api: https://products.izettle.com
