name: PostHog
categories: [analytics]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/posthog/src/main/java/com/bytechef/component/posthog/connection/PostHogConnection.java
  - https://posthog.com/docs/api/personal-api-keys
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open PostHog, starting with https://.
  apiKey:
    label: Personal API key
    secret: true
    help: In PostHog, open your account settings, then Personal API keys.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: "{serverUrl}"
