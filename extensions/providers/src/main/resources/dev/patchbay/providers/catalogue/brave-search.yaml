name: Brave Search
categories: [ai]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/brave/src/main/java/com/bytechef/component/brave/connection/BraveConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Brave%20Search/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Brave Search, open API Keys.
auth:
  apiKey:
    headers:
      X-Subscription-Token: "{apiKey}"
api: https://api.search.brave.com/res/v1
