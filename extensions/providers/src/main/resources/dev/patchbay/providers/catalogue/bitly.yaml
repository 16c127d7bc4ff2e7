name: Bitly
categories: [marketing]
evidence: twoSources
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/BitlyIP/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://bitly.com/oauth/authorize
    tokenUrl: https://api-ssl.bitly.com/oauth/access_token
    clientAuthentication: body
api: https://api-ssl.bitly.com/v4
test: GET /user
