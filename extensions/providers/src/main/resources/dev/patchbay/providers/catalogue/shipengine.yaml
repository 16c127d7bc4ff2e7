name: ShipEngine
categories: [shipping]
docs: https://www.shipengine.com/docs
evidence: vendor
sources:
  - https://raw.githubusercontent.com/ShipEngine/shipengine-openapi/master/openapi.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your ShipEngine account. ShipEngine's API docs are at https://www.shipengine.com/docs
auth:
  apiKey:
    headers:
      API-Key: "{apiKey}"
api: https://api.shipengine.com
test: GET /v1/account/settings
