name: Geckoboard
categories: [analytics]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/geckoboard.go
  - https://github.com/geckoboard/geckoboard-node
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Geckoboard issues to your account for its API.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.geckoboard.com
test: GET /
