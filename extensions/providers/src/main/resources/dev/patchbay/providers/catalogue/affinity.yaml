name: Affinity
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/affinity/src/main/java/com/bytechef/component/affinity/connection/AffinityConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/affinity/connect.mdx
fields:
  apiKey:
    label: API key
    secret: true
    help: In Affinity, open Settings, then API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.affinity.co
