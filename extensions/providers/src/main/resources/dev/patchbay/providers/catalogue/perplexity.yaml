name: Perplexity
categories: [ai]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/ai/llm/perplexity/src/main/java/com/bytechef/component/ai/llm/perplexity/connection/PerplexityConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Perplexity%20AI/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: In Perplexity, open Settings, then API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.perplexity.ai
