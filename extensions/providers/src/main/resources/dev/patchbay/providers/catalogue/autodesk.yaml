name: Autodesk Platform Services
categories: [design]
evidence: twoSources
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/AutodeskAPS/Provider.php
auth:
  oauth2:
    authorizeUrl: https://developer.api.autodesk.com/authentication/v2/authorize
    tokenUrl: https://developer.api.autodesk.com/authentication/v2/token
    clientAuthentication: basicUnencoded
api: https://developer.api.autodesk.com
