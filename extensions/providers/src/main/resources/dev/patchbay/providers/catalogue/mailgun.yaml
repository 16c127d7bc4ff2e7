name: Mailgun
categories: [email]
docs: https://documentation.mailgun.com/docs/mailgun/api-reference/authentication/
evidence: vendor
sources:
  - https://github.com/mailgun/mailgun.js
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/mailgun.go
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/mailgun/connect.mdx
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
    help: In Mailgun, open API Security.
auth:
  apiKey:
    type: basic
    username: api
    password: "{apiKey}"
api: https://{region}
