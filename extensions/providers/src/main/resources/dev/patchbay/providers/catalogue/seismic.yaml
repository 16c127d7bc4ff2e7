name: Seismic
categories: [sales]
setup: Seismic needs scopes. Name those that your application uses.
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/seismic.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Seismic%20Configuration/apiDefinition.swagger.json
fields:
  tenant: The name of your Seismic tenant.
auth:
  oauth2:
    authorizeUrl: https://auth.seismic.com/tenants/{tenant}/connect/authorize
    tokenUrl: https://auth.seismic.com/tenants/{tenant}/connect/token
    clientAuthentication: body
api: https://api.seismic.com
