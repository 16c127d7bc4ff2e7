name: Apify
categories: [developer-tools]
docs: https://docs.apify.com/api/v2
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/apify/src/main/java/com/bytechef/component/apify/connection/ApifyConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/apify/apify-client-python
fields:
  apiKey:
    label: API token
    secret: true
    help: Find it at https://console.apify.com/account/integrations
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.apify.com/v2
test: GET /users/me
