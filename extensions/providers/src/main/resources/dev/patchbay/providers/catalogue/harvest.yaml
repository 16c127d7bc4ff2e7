name: Harvest
categories: [time-tracking]
evidence: twoSources
sources:
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Harvest/Provider.php
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  accountId: The number of your Harvest account.
auth:
  oauth2:
    authorizeUrl: https://id.getharvest.com/oauth2/authorize
    tokenUrl: https://id.getharvest.com/api/v2/oauth2/token
    clientAuthentication: body
api:
  url: https://api.harvestapp.com/v2
  headers:
    Harvest-Account-ID: "{accountId}"
test: GET /users/me
