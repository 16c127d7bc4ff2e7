name: MailerLite
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/mailerlite/src/main/java/com/bytechef/component/mailerlite/connection/MailerLiteConnection.java
fields:
  apiKey:
    label: API token
    secret: true
    help: The API token that MailerLite issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://connect.mailerlite.com/api
