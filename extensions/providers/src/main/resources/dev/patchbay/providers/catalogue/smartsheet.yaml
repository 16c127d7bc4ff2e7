name: Smartsheet
categories: [projects, spreadsheets]
setup: Smartsheet needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/smartsheet.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
auth:
  oauth2:
    authorizeUrl: https://app.smartsheet.com/b/authorize
    tokenUrl: https://api.smartsheet.com/2.0/token
    clientAuthentication: body
api: https://api.smartsheet.com/2.0
