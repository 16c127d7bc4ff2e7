name: Gladly
categories: [support]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/gladly.go
fields:
  subdomain: The part before .gladly.com in your browser's address bar.
  email: The email address that you sign in to Gladly with.
  apiKey:
    label: API token
    secret: true
    help: The API token that Gladly issues to your account for its API.
auth:
  basic:
    username: "{email}"
    password: "{apiKey}"
api: https://{subdomain}.gladly.com/api
