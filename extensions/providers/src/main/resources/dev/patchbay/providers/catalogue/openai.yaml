name: OpenAI
categories: [ai]
docs: https://platform.openai.com/docs/api-reference/api-keys
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/openai/openai-openapi/master/openapi.yaml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/ai/llm/open-ai/src/main/java/com/bytechef/component/ai/llm/openai/connection/OpenAiConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/OpenAI/apiDefinition.swagger.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/openAI.go
  - https://github.com/openai/openai-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one at https://platform.openai.com/settings/organization/api-keys
  organization: {optional: true, help: "The organization's id, if the key belongs to several."}
  project: {optional: true, help: "The project's id, if the key belongs to several."}
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api:
  url: https://api.openai.com/v1
  headers: {OpenAI-Organization: "{organization}", OpenAI-Project: "{project}"}
  timeout: 5m
  throttled:
    - when: $status = 429 and $exists($headers.`retry-after-ms`)
      wait: $number($headers.`retry-after-ms`) / 1000
