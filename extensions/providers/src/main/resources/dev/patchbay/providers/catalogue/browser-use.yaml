name: Browser Use
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/browser-use/src/main/java/com/bytechef/component/browser/use/connection/BrowserUseConnection.java
  - https://github.com/browser-use/browser-use
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one at https://cloud.browser-use.com/new-api-key
auth:
  apiKey:
    headers:
      X-Browser-Use-API-Key: "{apiKey}"
api: https://api.browser-use.com/api/v3
