name: Fleetio
categories: [field-service]
docs: https://developer.fleetio.com/docs/overview/quick-start
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Fleetio/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Fleetio explains how to get it at https://developer.fleetio.com/docs/overview/quick-start
  accountToken:
    secret: true
    help: The token of your Fleetio account. Fleetio explains where it is at https://developer.fleetio.com/docs/overview/quick-start
auth:
  apiKey:
    headers:
      Authorization: Token {apiKey}
      Account-Token: "{accountToken}"
api: https://secure.fleetio.com/api
