name: FreeAgent
categories: [accounting]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/FreeAgent/apiDefinition.swagger.json
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://api.freeagent.com/v2/approve_app
    tokenUrl: https://api.freeagent.com/v2/token_endpoint
api: https://api.freeagent.com/v2
test: GET /contacts
