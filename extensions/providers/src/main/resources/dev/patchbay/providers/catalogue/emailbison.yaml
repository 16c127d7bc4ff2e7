name: EmailBison
categories: [sales]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/emailBison.go
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open EmailBison, starting with https://.
  apiKey:
    label: API key
    secret: true
    help: The API key that EmailBison issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: "{serverUrl}/api"
