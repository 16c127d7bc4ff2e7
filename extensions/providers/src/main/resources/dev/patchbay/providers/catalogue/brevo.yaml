name: Brevo
categories: [marketing, email]
docs: https://developers.brevo.com/docs/getting-started
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/brevo/src/main/java/com/bytechef/component/brevo/connection/BrevoConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/brevo.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Brevo explains how to get it at https://developers.brevo.com/docs/getting-started
auth:
  apiKey:
    headers:
      api-key: "{apiKey}"
api: https://api.brevo.com/v3
