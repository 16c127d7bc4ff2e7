name: QuickBooks Time
categories: [time-tracking, hr]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/TSheets%20Quickbooks%20Time/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://rest.tsheets.com/api/v1/authorize
    tokenUrl: https://rest.tsheets.com/api/v1/grant
    clientAuthentication: body
api: https://rest.tsheets.com/api/v1
test: GET /jobcodes
