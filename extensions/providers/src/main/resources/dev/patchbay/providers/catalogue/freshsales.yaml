name: Freshsales
categories: [crm]
docs: https://developers.freshworks.com/crm/api/#authentication
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/freshsales/src/main/java/com/bytechef/component/freshsales/connection/FreshsalesConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/freshsales.go
fields:
  subdomain: The part before .myfreshworks.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: Freshsales explains how to get it at https://developers.freshworks.com/crm/api/#authentication
auth:
  apiKey:
    headers:
      Authorization: Token token={apiKey}
api: https://{subdomain}.myfreshworks.com/crm/sales/api
