name: Postmark
categories: [email]
docs: https://postmarkapp.com/developer
evidence: vendor
sources:
  - https://github.com/ActiveCampaign/postmark.js
  - https://postmarkapp.com/swagger/account.yml
fields:
  apiKey:
    label: Server token
    secret: true
    help: Get it from your Postmark account. Postmark's API docs are at https://postmarkapp.com/developer
auth:
  apiKey:
    headers:
      X-Postmark-Server-Token: "{apiKey}"
api: https://api.postmarkapp.com
test: GET /server
