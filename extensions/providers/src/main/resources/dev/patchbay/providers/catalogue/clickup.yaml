name: ClickUp
categories: [projects]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/clickup.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/clickup/src/main/java/com/bytechef/component/clickup/connection/ClickupConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/ClickUp%20Team%20Manager/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://app.clickup.com/api
    tokenUrl: https://api.clickup.com/api/v2/oauth/token
    clientAuthentication: body
api: https://api.clickup.com/api/v2
test: GET /team
