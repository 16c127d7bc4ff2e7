name: Amplitude
categories: [analytics]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/amplitude.go
  - https://amplitude.com/docs/api/content/apis/authentication
fields:
  apiKey:
    label: API key
    secret: true
    help: In Amplitude, open Settings, then Projects, and choose the project. Its General tab leads to both keys.
  secretKey:
    label: Secret key
    secret: true
    help: In Amplitude, open Settings, then Projects, and choose the project. Its General tab leads to both keys.
auth:
  basic:
    username: "{apiKey}"
    password: "{secretKey}"
api: https://amplitude.com
