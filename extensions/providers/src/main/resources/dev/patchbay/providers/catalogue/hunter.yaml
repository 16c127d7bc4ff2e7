name: Hunter
categories: [sales]
docs: https://hunter.io/api-documentation/v2
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/hunter/src/main/java/com/bytechef/component/hunter/connection/HunterConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Hunter/apiDefinition.swagger.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/hunter.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Hunter account. Hunter's API docs are at https://hunter.io/api-documentation/v2
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://api.hunter.io/v2
