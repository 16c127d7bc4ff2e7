name: Calendly
categories: [calendar]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Calendly/apiDefinition.swagger.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Calendly/Provider.php
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/calendly.go
fields:
  apiKey:
    label: Personal access token
    secret: true
    help: In Calendly, open Integrations, then API & Webhooks.
auth:
  oauth2:
    authorizeUrl: https://auth.calendly.com/oauth/authorize
    tokenUrl: https://auth.calendly.com/oauth/token
    clientAuthentication: body
    revocationUrl: https://auth.calendly.com/oauth/revoke
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.calendly.com
test: GET /users/me
