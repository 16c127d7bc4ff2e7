name: Webex
categories: [chat, video]
docs: https://developer.webex.com/docs/run-an-oauth-integration
setup: Webex needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/webex.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/WebexIntegration/apiDefinition.swagger.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Webex/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://webexapis.com/v1/authorize
    tokenUrl: https://webexapis.com/v1/access_token
    clientAuthentication: body
api: https://webexapis.com/v1
