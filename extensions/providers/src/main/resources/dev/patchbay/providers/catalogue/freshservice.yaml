name: Freshservice
categories: [ticketing]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/freshservice.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://community.freshworks.com/how-do-i-11341/how-do-enable-my-api-key-43824
fields:
  subdomain: The part before .freshservice.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: In Freshservice, click your profile picture, then Profile Settings. An admin may have to enable your key first.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
    password: X
api: https://{subdomain}.freshservice.com
