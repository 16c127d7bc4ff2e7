name: Freshchat
categories: [support, chat]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/freshchat.go
fields:
  subdomain: The part before .freshchat.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: The API key that Freshchat issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://{subdomain}.freshchat.com
