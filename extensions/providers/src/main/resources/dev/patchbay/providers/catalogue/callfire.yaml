name: CallFire
categories: [telephony]
evidence: vendor
sources:
  - https://www.callfire.com/v2/api-docs/swagger.json
fields:
  username:
    label: Username
    help: The username that CallFire issues to your account for its API.
  password:
    label: Password
    secret: true
    help: The password that CallFire issues to your account for its API.
auth:
  basic:
    username: "{username}"
    password: "{password}"
api: https://api.callfire.com/v2
test: GET /me/account
