name: DeepSeek
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/ai/llm/deepseek/src/main/java/com/bytechef/component/ai/llm/deepseek/connection/DeepSeekConnection.java
  - https://github.com/deepseek-ai/awesome-deepseek-agent
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://platform.deepseek.com/api_keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.deepseek.com
