name: Tumblr
categories: [social]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Tumblr/apiDefinition.swagger.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://www.tumblr.com/oauth2/authorize
    tokenUrl: https://api.tumblr.com/v2/oauth2/token
    clientAuthentication: body
api: https://api.tumblr.com/v2
test: GET /user/info
