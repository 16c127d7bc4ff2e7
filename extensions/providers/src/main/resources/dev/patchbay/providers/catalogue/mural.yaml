name: Mural
categories: [design]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Mural/apiDefinition.swagger.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/mural.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://app.mural.co/api/public/v1/authorization/oauth2/
    tokenUrl: https://app.mural.co/api/public/v1/authorization/oauth2/token
    clientAuthentication: body
    scopes: ["workspaces:read", "rooms:read", "murals:read"]
api: https://app.mural.co/api/public/v1
