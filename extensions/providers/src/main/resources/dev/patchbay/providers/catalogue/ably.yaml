name: Ably
categories: [developer-tools]
evidence: vendor
sources:
  - https://ably.com/api-docs/v1/swagger.yaml
  - https://github.com/ably/terraform-provider-ably
fields:
  apiKey:
    label: Access token
    secret: true
    help: Create one at https://ably.com/users/access_tokens
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://control.ably.net/v1
test: GET /me
