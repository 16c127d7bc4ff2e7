name: ShipStation
categories: [shipping]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/ShipStationIP/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: In ShipStation, open Settings.
  apiSecret:
    label: API secret
    secret: true
    help: In ShipStation, open Settings.
auth:
  basic:
    username: "{apiKey}"
    password: "{apiSecret}"
api: https://ssapi.shipstation.com
test: GET /stores
