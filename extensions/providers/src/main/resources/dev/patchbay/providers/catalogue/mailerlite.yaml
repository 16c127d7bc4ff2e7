name: MailerLite
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/mailerlite/src/main/java/com/bytechef/component/mailerlite/connection/MailerLiteConnection.java
  - https://github.com/mailerlite/mailerlite-cli
fields:
  apiKey:
    label: API token
    secret: true
    help: In your MailerLite dashboard, create one under API Tokens.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://connect.mailerlite.com/api
