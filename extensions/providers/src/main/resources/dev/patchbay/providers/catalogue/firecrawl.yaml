name: Firecrawl
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/firecrawl/src/main/java/com/bytechef/component/firecrawl/connection/FirecrawlConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Firecrawl issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.firecrawl.dev/v2
