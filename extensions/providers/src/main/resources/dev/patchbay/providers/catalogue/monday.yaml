name: monday.com
categories: [projects]
docs: https://developer.monday.com/api-reference/docs/authentication
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/monday/src/main/java/com/bytechef/component/monday/connection/MondayConnection.java
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Monday/Provider.php
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/mondaycom/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/monday.go
  - https://github.com/mondaycom/mcp
fields:
  apiKey:
    label: API token
    secret: true
    help: In monday.com, click your avatar, then Developers, then My access tokens.
auth:
  oauth2:
    authorizeUrl: https://auth.monday.com/oauth2/authorize
    tokenUrl: https://auth.monday.com/oauth2/token
    clientAuthentication: body
    pkce: false
    scopes: ["boards:read", "boards:write"]
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://api.monday.com/v2
