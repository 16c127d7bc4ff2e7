name: Brevo
categories: [marketing, email]
docs: https://developers.brevo.com/docs/getting-started
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/brevo/src/main/java/com/bytechef/component/brevo/connection/BrevoConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/brevo.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developers.brevo.com/docs/api-key-authentication.md
  - https://developers.brevo.com/reference/quickstart-reference.md
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one at https://app.brevo.com/settings/keys/api
auth:
  apiKey:
    headers:
      api-key: "{apiKey}"
api: https://api.brevo.com/v3
test: GET /account
