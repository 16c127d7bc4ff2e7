name: DeepSeek
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/ai/llm/deepseek/src/main/java/com/bytechef/component/ai/llm/deepseek/connection/DeepSeekConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that DeepSeek issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.deepseek.com
