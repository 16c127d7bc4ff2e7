name: urlscan.io
categories: [security]
docs: https://docs.urlscan.io/apis/urlscan-openapi
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/urlscan/src/main/java/com/bytechef/component/urlscan/connection/UrlscanConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your urlscan.io account. urlscan.io's API docs are at https://docs.urlscan.io/apis/urlscan-openapi
auth:
  apiKey:
    headers:
      api-key: "{apiKey}"
api: https://urlscan.io
