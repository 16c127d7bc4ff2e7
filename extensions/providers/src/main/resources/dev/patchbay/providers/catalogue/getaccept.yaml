name: GetAccept
categories: [signatures]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/GetAccept/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://app.getaccept.com/oauth2/authorize
    tokenUrl: https://app.getaccept.com/oauth2/token
    clientAuthentication: body
    scopes: [basic]
api: https://api.getaccept.com/v1
