name: Salesflare
categories: [crm]
docs: https://api.salesflare.com/docs#section/Introduction/Authentication
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/salesflare.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/salesflare/src/main/java/com/bytechef/component/salesflare/connection/SalesflareConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: Salesflare explains how to get it at https://api.salesflare.com/docs#section/Introduction/Authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.salesflare.com
