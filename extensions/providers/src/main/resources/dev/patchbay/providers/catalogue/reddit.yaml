name: Reddit
categories: [social]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/reddit/src/main/java/com/bytechef/component/reddit/connection/RedditConnection.java
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Reddit/Provider.php
auth:
  oauth2:
    authorizeUrl: https://www.reddit.com/api/v1/authorize
    tokenUrl: https://www.reddit.com/api/v1/access_token
    clientAuthentication: basicUnencoded
    scopes: [identity, read]
    authorizeParameters:
      duration: permanent
api: https://oauth.reddit.com
test: GET /api/v1/me
