name: Miro
categories: [design]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/miro.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Miro/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://miro.com/oauth/authorize
    tokenUrl: https://api.miro.com/v1/oauth/token
    clientAuthentication: body
api: https://api.miro.com
