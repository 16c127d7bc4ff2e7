name: Tavily
categories: [ai]
docs: https://docs.tavily.com/documentation/api-reference/introduction
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/tavily/src/main/java/com/bytechef/component/tavily/connection/TavilyConnection.java
  - https://github.com/tavily-ai/tavily-mcp
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.tavily.com/home
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.tavily.com
