name: JustCall
categories: [telephony]
docs: https://developer.justcall.io/reference/authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/justCall.go
fields:
  apiKey:
    label: API key
    secret: true
    help: JustCall explains how to get it at https://developer.justcall.io/reference/authentication
  apiSecret:
    secret: true
    help: The API secret that JustCall shows with the key.
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}:{apiSecret}"
api: https://api.justcall.io
