name: ZenRows
categories: [developer-tools]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/zenrows/src/main/java/com/bytechef/component/zenrows/connection/ZenRowsConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: In ZenRows, open Settings, then API Key.
auth:
  apiKey:
    query:
      apikey: "{apiKey}"
api: https://api.zenrows.com/v1
