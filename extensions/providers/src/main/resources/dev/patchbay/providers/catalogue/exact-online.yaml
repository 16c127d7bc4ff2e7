name: Exact Online (Netherlands)
categories: [accounting]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Exact%20Online%20Premium/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://start.exactonline.nl/api/oauth2/auth
    tokenUrl: https://start.exactonline.nl/api/oauth2/token
    clientAuthentication: body
api: https://start.exactonline.nl/api/v1
test: GET /current/Me
