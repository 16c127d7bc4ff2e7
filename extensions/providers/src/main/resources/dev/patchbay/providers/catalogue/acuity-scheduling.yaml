name: Acuity Scheduling
categories: [calendar]
setup: Acuity Scheduling needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/acuityScheduling.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/custom-connectors/AcuityScheduling/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://acuityscheduling.com/oauth2/authorize
    tokenUrl: https://acuityscheduling.com/oauth2/token
    clientAuthentication: body
api: https://acuityscheduling.com/api/v1
