name: Patreon
categories: [commerce]
evidence: twoSources
sources:
  - https://github.com/python-social-auth/social-core/blob/HEAD/social_core/backends/patreon.py
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
auth:
  oauth2:
    authorizeUrl: https://www.patreon.com/oauth2/authorize
    tokenUrl: https://www.patreon.com/api/oauth2/token
    clientAuthentication: body
api: https://www.patreon.com/api/oauth2/v2
test: GET /identity
