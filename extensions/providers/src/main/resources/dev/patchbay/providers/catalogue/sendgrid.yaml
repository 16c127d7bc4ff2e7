name: SendGrid
categories: [email]
docs: https://www.twilio.com/docs/sendgrid
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/sendgrid/sendgrid-oai/main/oai.json
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/sendgrid/src/main/java/com/bytechef/component/sendgrid/connection/SendgridConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/sendGrid.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/sendgrid/sendgrid-nodejs
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.sendgrid.com/settings/api_keys
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.sendgrid.com/v3
test: GET /scopes
