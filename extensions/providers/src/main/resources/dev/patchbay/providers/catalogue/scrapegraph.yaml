name: ScrapeGraphAI
categories: [ai]
docs: https://docs.scrapegraphai.com/api-reference/introduction
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/scrape-graph-ai/src/main/java/com/bytechef/component/scrape/graph/ai/connection/ScrapeGraphAiConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your ScrapeGraphAI account. ScrapeGraphAI's API docs are at https://docs.scrapegraphai.com/api-reference/introduction
auth:
  apiKey:
    headers:
      SGAI-APIKEY: "{apiKey}"
api: https://api.scrapegraphai.com/v1
