name: Loops
categories: [marketing, email]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/loops/src/main/java/com/bytechef/component/loops/connection/LoopsConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: In Loops, open Settings, then API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://app.loops.so/api/v1
