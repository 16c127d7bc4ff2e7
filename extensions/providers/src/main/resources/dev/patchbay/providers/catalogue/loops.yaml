name: Loops
categories: [marketing, email]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/loops/src/main/java/com/bytechef/component/loops/connection/LoopsConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/Loops-so/loops-js
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one at https://app.loops.so/settings?page=api
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://app.loops.so/api/v1
test: GET /api-key
