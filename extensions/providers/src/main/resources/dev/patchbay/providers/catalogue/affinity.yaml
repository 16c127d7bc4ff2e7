name: Affinity
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/affinity/src/main/java/com/bytechef/component/affinity/connection/AffinityConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developer.affinity.co/pages/external-api-v2/authentication
  - https://developer.affinity.co/api-reference/2026-09-17/auth/get-current-user
fields:
  apiKey:
    label: API key
    secret: true
    help: In Affinity, open Settings, then Manage Apps.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.affinity.co
test: GET /v2/auth/whoami
