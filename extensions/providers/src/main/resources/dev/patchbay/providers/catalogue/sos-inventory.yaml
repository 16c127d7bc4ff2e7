name: SOS Inventory
categories: [accounting, commerce]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/SOS%20Inventory/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://api.sosinventory.com/oauth2/authorize
    tokenUrl: https://api.sosinventory.com/oauth2/token
    clientAuthentication: body
api: https://api.sosinventory.com/api/v2
test: GET /item
