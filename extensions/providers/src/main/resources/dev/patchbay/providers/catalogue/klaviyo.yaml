name: Klaviyo
categories: [marketing]
setup: Klaviyo needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/klaviyo.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/klaviyo/src/main/java/com/bytechef/component/klaviyo/connection/KlaviyoConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developers.klaviyo.com/en/docs/retrieve-api-credentials
fields:
  apiKey:
    label: Private API key
    secret: true
    help: In Klaviyo, open Settings, then API Keys, and create a private key.
auth:
  oauth2:
    authorizeUrl: https://www.klaviyo.com/oauth/authorize
    tokenUrl: https://a.klaviyo.com/oauth/token
  apiKey:
    headers:
      Authorization: Klaviyo-API-Key {apiKey}
api:
  url: https://a.klaviyo.com
  headers:
    revision: "2025-04-15"
