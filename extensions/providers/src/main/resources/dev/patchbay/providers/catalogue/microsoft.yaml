name: Microsoft Graph
categories: [identity]
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/microsoftgraph/msgraph-metadata/master/openapi/v1.0/openapi.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/microsoft.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://login.microsoftonline.com/common/oauth2/v2.0/authorize
    tokenUrl: https://login.microsoftonline.com/common/oauth2/v2.0/token
    clientAuthentication: body
    scopes: [User.Read]
    alwaysScopes: [offline_access]
    authorizeParameters: {response_mode: query}
    keepAlive: 30d
api:
  url: https://graph.microsoft.com
  paging:
    nextUrl: "`@odata.nextLink`"
