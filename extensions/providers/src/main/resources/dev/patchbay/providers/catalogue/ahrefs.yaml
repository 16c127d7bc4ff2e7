name: Ahrefs
categories: [marketing, analytics]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/ahrefs/src/main/java/com/bytechef/component/ahrefs/connection/AhrefsConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Ahrefs issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.ahrefs.com/v3
