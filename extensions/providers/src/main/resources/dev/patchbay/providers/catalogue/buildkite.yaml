name: Buildkite
categories: [developer-tools]
docs: https://buildkite.com/docs/api
evidence: vendor
sources:
  - https://github.com/buildkite/go-buildkite
  - https://github.com/buildkite/terraform-provider-buildkite
fields:
  apiKey:
    label: Access token
    secret: true
    help: Create one at https://buildkite.com/user/api-access-tokens/new
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.buildkite.com
test: GET /v2/access-token
