name: Tallyfy
categories: [projects]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Tallyfy/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://account.tallyfy.com/oauth/authorize
    tokenUrl: https://account.tallyfy.com/oauth/token
    clientAuthentication: body
    scopes: ["*"]
api: https://go.tallyfy.com/api
test: GET /me/organizations
