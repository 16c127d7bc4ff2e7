name: Postmark
categories: [email]
docs: https://postmarkapp.com/developer
evidence: vendor
sources:
  - https://github.com/ActiveCampaign/postmark.js
  - https://postmarkapp.com/swagger/account.yml
  - https://postmarkapp.com/api-explorer
fields:
  apiKey:
    label: Server token
    secret: true
    help: In Postmark, open the server, then the page with its credentials.
auth:
  apiKey:
    headers:
      X-Postmark-Server-Token: "{apiKey}"
api: https://api.postmarkapp.com
test: GET /server
