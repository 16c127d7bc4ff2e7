name: MailerSend
categories: [email]
docs: https://developers.mailersend.com
evidence: vendor
sources:
  - https://github.com/mailersend/mailersend-nodejs
  - https://github.com/mailersend/mailersend-cli
fields:
  apiKey:
    label: API token
    secret: true
    help: In your MailerSend dashboard, create one under API Tokens.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.mailersend.com/v1
