name: Vimeo
categories: [video]
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/vimeo/openapi/master/api.yaml
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/vimeo/vimeo.py
auth:
  oauth2:
    authorizeUrl: https://api.vimeo.com/oauth/authorize
    tokenUrl: https://api.vimeo.com/oauth/access_token
    clientAuthentication: basicUnencoded
api: https://api.vimeo.com
test: GET /me
