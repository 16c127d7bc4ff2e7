name: Affinity
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/affinity/src/main/java/com/bytechef/component/affinity/connection/AffinityConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Affinity issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.affinity.co
