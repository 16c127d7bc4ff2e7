name: Infobip
categories: [messaging]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/infobip/src/main/java/com/bytechef/component/infobip/connection/InfobipConnection.java
  - https://github.com/infobip/infobip-api-java-client
fields:
  subdomain: The part before .api.infobip.com in your account's base URL.
  apiKey:
    label: API key
    secret: true
    help: Find it at https://portal.infobip.com/settings/accounts/api-keys
auth:
  apiKey:
    headers:
      Authorization: App {apiKey}
api: https://{subdomain}.api.infobip.com
