name: ScrapeGraphAI
categories: [ai]
docs: https://docs.scrapegraphai.com/api-reference/introduction
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/scrape-graph-ai/src/main/java/com/bytechef/component/scrape/graph/ai/connection/ScrapeGraphAiConnection.java
  - https://github.com/ScrapeGraphAI/scrapegraph-mcp
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dashboard.scrapegraphai.com
auth:
  apiKey:
    headers:
      SGAI-APIKEY: "{apiKey}"
api: https://api.scrapegraphai.com/v1
