name: Dropbox Sign
categories: [signatures]
evidence: vendor
sources:
  - https://github.com/hellosign/hellosign-openapi
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/dropbox.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.hellosign.com/home/myAccount#api
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.hellosign.com/v3
test: GET /account
