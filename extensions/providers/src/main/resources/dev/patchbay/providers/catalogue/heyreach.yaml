name: HeyReach
categories: [sales]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/heyreach.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that HeyReach issues to your account for its API.
auth:
  apiKey:
    headers:
      X-API-KEY: "{apiKey}"
api: https://api.heyreach.io/api
