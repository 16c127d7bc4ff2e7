name: UiPath Orchestrator
categories: [developer-tools]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/UiPath%20Orchestrator/apiDefinition.swagger.json
  - https://docs.uipath.com/orchestrator/standalone/2023.10/user-guide/managing-external-applications.md
fields:
  organization: The name of your UiPath organization.
  tenant: The name of the tenant in that organization.
  clientId:
    label: Client id
    help: In UiPath's administration, open External Applications, and add a confidential application. Use its id and secret.
  clientSecret:
    label: Client secret
    secret: true
    help: In UiPath's administration, open External Applications, and add a confidential application. Use its id and secret.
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
