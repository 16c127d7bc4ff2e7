name: DHL Shipment Tracking
categories: [shipping]
docs: https://developer.dhl.com/
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/dhl/src/main/java/com/bytechef/component/dhl/connection/DhlConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/DHL%20Shipment%20Tracking/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your DHL Shipment Tracking account. DHL Shipment Tracking's API docs are at https://developer.dhl.com/
auth:
  apiKey:
    headers:
      DHL-API-Key: "{apiKey}"
api: https://api-eu.dhl.com
