name: Mapbox
categories: [developer-tools]
docs: https://docs.mapbox.com/api/overview/
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Mapbox/apiDefinition.swagger.json
fields:
  apiKey:
    label: Access token
    secret: true
    help: Get it from your Mapbox account. Mapbox's API docs are at https://docs.mapbox.com/api/overview/
auth:
  apiKey:
    query:
      access_token: "{apiKey}"
api: https://api.mapbox.com
