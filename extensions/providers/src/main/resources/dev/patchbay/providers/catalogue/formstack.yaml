name: Formstack
categories: [forms]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/formstack.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Formstack%20Forms/apiDefinition.swagger.json
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
auth:
  oauth2:
    authorizeUrl: https://www.formstack.com/api/v2/oauth2/authorize
    tokenUrl: https://www.formstack.com/api/v2/oauth2/token
    clientAuthentication: body
api: https://www.formstack.com/api/v2
