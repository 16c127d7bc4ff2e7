name: Typeform
categories: [forms]
setup: Typeform needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/typeform.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
auth:
  oauth2:
    authorizeUrl: https://api.typeform.com/oauth/authorize
    tokenUrl: https://api.typeform.com/oauth/token
    clientAuthentication: body
    pkce: false
api: https://api.typeform.com
