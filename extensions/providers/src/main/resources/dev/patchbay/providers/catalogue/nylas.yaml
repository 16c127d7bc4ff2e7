name: Nylas
categories: [email, calendar]
evidence: vendor
sources:
  - https://github.com/nylas/nylas-python
fields:
  region:
    help: Where your Nylas account is hosted.
    options:
      api.us.nylas.com: United States
      api.eu.nylas.com: Europe
    default: api.us.nylas.com
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dashboard-v3.nylas.com/
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://{region}
test: GET /v3/grants
