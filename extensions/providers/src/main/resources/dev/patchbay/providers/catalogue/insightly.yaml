name: Insightly
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/insightly/src/main/java/com/bytechef/component/insightly/connection/InsightlyConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  pod: The part between api. and .insightly.com in your account's API URL, such as na1.
  apiKey:
    label: API key
    secret: true
    help: The API key that Insightly issues to your account for its API.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.{pod}.insightly.com/v3.1
