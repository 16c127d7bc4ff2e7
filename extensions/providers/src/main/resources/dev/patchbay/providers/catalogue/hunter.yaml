name: Hunter
categories: [sales]
docs: https://hunter.io/api-documentation/v2
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/hunter/src/main/java/com/bytechef/component/hunter/connection/HunterConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Hunter/apiDefinition.swagger.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/hunter.go
  - https://github.com/hunter-io/hunter-mcp
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://hunter.io/api-keys
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://api.hunter.io/v2
