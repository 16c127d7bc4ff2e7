name: MailerSend
categories: [email]
docs: https://developers.mailersend.com
evidence: vendor
sources:
  - https://github.com/mailersend/mailersend-nodejs
fields:
  apiKey:
    label: API token
    secret: true
    help: Get it from your MailerSend account. MailerSend's API docs are at https://developers.mailersend.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.mailersend.com/v1
