name: Firecrawl
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/firecrawl/src/main/java/com/bytechef/component/firecrawl/connection/FirecrawlConnection.java
  - https://github.com/firecrawl/firecrawl-mcp-server
  - https://github.com/firecrawl/firecrawl-docs
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://www.firecrawl.dev/app/api-keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.firecrawl.dev/v2
test: GET /team/credit-usage
