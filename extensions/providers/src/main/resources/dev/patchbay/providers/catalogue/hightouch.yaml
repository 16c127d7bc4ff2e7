name: Hightouch
categories: [analytics]
docs: https://hightouch.com/docs/api-reference#section/Authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/hightouch.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Hightouch explains how to get it at https://hightouch.com/docs/api-reference#section/Authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.hightouch.com
