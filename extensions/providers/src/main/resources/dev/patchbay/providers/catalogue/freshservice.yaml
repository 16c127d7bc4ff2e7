name: Freshservice
categories: [ticketing]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/freshservice.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  subdomain: The part before .freshservice.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: The API key that Freshservice issues to your account for its API.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
    password: X
api: https://{subdomain}.freshservice.com
