name: Mailgun
categories: [email]
docs: https://documentation.mailgun.com/docs/mailgun/api-reference/authentication/
evidence: vendor
sources:
  - https://github.com/mailgun/mailgun.js
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/mailgun.go
  - https://github.com/mailgun/mailgun-python
fields:
  region:
    help: Where your Mailgun account is hosted.
    options:
      api.mailgun.net: United States
      api.eu.mailgun.net: Europe
    default: api.mailgun.net
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.mailgun.com/settings/api_security
auth:
  apiKey:
    type: basic
    username: api
    password: "{apiKey}"
api: https://{region}
