name: Chili Piper
categories: [sales, calendar]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/chilipiper.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Chili Piper issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://fire.chilipiper.com
