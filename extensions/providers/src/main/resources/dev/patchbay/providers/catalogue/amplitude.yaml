name: Amplitude
categories: [analytics]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/amplitude.go
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Amplitude issues to your account for its API.
  secretKey:
    label: Secret key
    secret: true
    help: The secret key that Amplitude issues to your account for its API.
auth:
  basic:
    username: "{apiKey}"
    password: "{secretKey}"
api: https://amplitude.com
