name: SendFox
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/sendfox/src/main/java/com/bytechef/component/sendfox/connection/SendfoxConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/SendFox/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://sendfox.com/oauth/authorize
    tokenUrl: https://sendfox.com/oauth/token
    clientAuthentication: body
api: https://api.sendfox.com
test: GET /me
