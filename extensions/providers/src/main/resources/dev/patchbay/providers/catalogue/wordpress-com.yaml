name: WordPress.com
categories: [content]
setup: WordPress.com needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/wordPress.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
auth:
  oauth2:
    authorizeUrl: https://public-api.wordpress.com/oauth2/authorize
    tokenUrl: https://public-api.wordpress.com/oauth2/token
    clientAuthentication: body
api: https://public-api.wordpress.com
