name: Tavily
categories: [ai]
docs: https://docs.tavily.com/documentation/api-reference/introduction
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/tavily/src/main/java/com/bytechef/component/tavily/connection/TavilyConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Tavily account. Tavily's API docs are at https://docs.tavily.com/documentation/api-reference/introduction
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.tavily.com
