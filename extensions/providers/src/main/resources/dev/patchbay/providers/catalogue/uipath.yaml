name: UiPath Orchestrator
categories: [developer-tools]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/UiPath%20Orchestrator/apiDefinition.swagger.json
fields:
  organization: The name of your UiPath organization.
  tenant: The name of the tenant in that organization.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  oauth2:
    authorizeUrl: https://cloud.uipath.com/identity_/connect/authorize
    tokenUrl: https://cloud.uipath.com/identity_/connect/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
    alwaysScopes: [offline_access]
    scopes: [OR.Folders.Read, OR.Execution.Read]
api: https://cloud.uipath.com/{organization}/{tenant}/orchestrator_
