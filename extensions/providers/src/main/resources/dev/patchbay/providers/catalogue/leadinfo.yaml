name: Leadinfo
categories: [sales]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Leadinfo/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://portal.leadinfo.com/oauth2
    tokenUrl: https://api.leadinfo.com/oauth2/token
    clientAuthentication: body
api: https://api.leadinfo.com
