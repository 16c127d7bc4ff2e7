name: Bitbucket
categories: [developer-tools]
docs: https://developer.atlassian.com/cloud/bitbucket/rest/intro/#authentication
evidence: vendor
sources:
  - https://bitbucket.org/api/swagger.json
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/bitbucket/src/main/java/com/bytechef/component/bitbucket/connection/BitbucketConnection.java
auth:
  oauth2:
    authorizeUrl: https://bitbucket.org/site/oauth2/authorize
    tokenUrl: https://bitbucket.org/site/oauth2/access_token
api: https://api.bitbucket.org/2.0
