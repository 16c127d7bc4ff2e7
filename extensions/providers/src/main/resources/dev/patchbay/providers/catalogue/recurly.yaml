name: Recurly
categories: [payments]
evidence: vendor
sources:
  - https://github.com/recurly/recurly-client-python
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/recurly.go
fields:
  region:
    help: Where your Recurly account is hosted.
    options:
      v3.recurly.com: United States
      v3.eu.recurly.com: Europe
    default: v3.recurly.com
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.recurly.com/go/integrations/api_keys
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api:
  url: https://{region}
  headers:
    Accept: application/vnd.recurly.v2021-02-25
test: GET /sites
