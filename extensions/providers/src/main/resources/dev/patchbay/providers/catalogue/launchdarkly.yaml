name: LaunchDarkly
categories: [developer-tools]
evidence: vendor
sources:
  - https://launchdarkly.github.io/ld-openapi/openapi.json
fields:
  apiKey:
    label: Access token
    secret: true
    help: Find it at https://app.launchdarkly.com/settings#/tokens
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://app.launchdarkly.com/api/v2
test: GET /projects
