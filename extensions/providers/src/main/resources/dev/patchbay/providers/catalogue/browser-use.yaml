name: Browser Use
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/browser-use/src/main/java/com/bytechef/component/browser/use/connection/BrowserUseConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Browser Use issues to your account for its API.
auth:
  apiKey:
    headers:
      X-Browser-Use-API-Key: "{apiKey}"
api: https://api.browser-use.com/api/v3
