name: Buildkite
categories: [developer-tools]
docs: https://buildkite.com/docs/api
evidence: vendor
sources:
  - https://github.com/buildkite/go-buildkite
fields:
  apiKey:
    label: Access token
    secret: true
    help: Get it from your Buildkite account. Buildkite's API docs are at https://buildkite.com/docs/api
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.buildkite.com
test: GET /v2/access-token
