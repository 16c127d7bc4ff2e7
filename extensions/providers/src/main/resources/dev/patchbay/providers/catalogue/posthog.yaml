name: PostHog
categories: [analytics]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/posthog/src/main/java/com/bytechef/component/posthog/connection/PostHogConnection.java
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open PostHog, starting with https://.
  apiKey:
    label: Personal API key
    secret: true
    help: The personal API key that PostHog issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: "{serverUrl}"
