name: Blueshift
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/blueshift.go
fields:
  region:
    help: Where your Blueshift account is hosted.
    options:
      api.getblueshift.com: United States
      api.eu.getblueshift.com: Europe
    default: api.getblueshift.com
  apiKey:
    label: API key
    secret: true
    help: The API key that Blueshift issues to your account for its API.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://{region}/api
