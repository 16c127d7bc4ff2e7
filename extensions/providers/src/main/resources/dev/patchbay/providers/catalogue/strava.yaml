name: Strava
categories: [social]
evidence: twoSources
sources:
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Strava/apiDefinition.swagger.json
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://www.strava.com/oauth/authorize
    tokenUrl: https://www.strava.com/api/v3/oauth/token
    clientAuthentication: body
    scopeSeparator: ","
api: https://www.strava.com/api/v3
test: GET /athlete
