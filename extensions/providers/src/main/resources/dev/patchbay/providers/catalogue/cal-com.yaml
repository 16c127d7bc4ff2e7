name: Cal.com
categories: [calendar]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/calcom/src/main/java/com/bytechef/component/calcom/connection/CalComConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://cal.com/docs/api-reference/v2/me/get-my-profile
fields:
  apiKey:
    label: API key
    secret: true
    help: In Cal.com, open Settings, then Developer, then API keys.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.cal.com/v2
test: GET /me
