name: CloudConvert
categories: [documents]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/CloudConvert/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://cloudconvert.com/oauth/authorize
    tokenUrl: https://cloudconvert.com/oauth/token
    clientAuthentication: body
    scopes: [user.read, task.read, task.write]
api: https://api.cloudconvert.com/v2
