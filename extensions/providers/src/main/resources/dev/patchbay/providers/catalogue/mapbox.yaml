name: Mapbox
categories: [developer-tools]
docs: https://docs.mapbox.com/api/overview/
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Mapbox/apiDefinition.swagger.json
  - https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/Mapbox
fields:
  apiKey:
    label: Access token
    secret: true
    help: Find it on your account page at https://account.mapbox.com/
auth:
  apiKey:
    query:
      access_token: "{apiKey}"
api: https://api.mapbox.com
