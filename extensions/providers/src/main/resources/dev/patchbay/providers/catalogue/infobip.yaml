name: Infobip
categories: [messaging]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/infobip/src/main/java/com/bytechef/component/infobip/connection/InfobipConnection.java
fields:
  subdomain: The part before .api.infobip.com in your account's base URL.
  apiKey:
    label: API key
    secret: true
    help: The API key that Infobip issues to your account for its API.
auth:
  apiKey:
    headers:
      Authorization: App {apiKey}
api: https://{subdomain}.api.infobip.com
