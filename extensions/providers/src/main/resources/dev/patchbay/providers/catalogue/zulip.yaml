name: Zulip
categories: [chat]
evidence: vendor
sources:
  - https://github.com/zulip/python-zulip-api
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Zulip, starting with https://.
  email: The email address that you sign in to Zulip with.
  apiKey:
    label: API key
    secret: true
    help: The API key that Zulip issues to your account for its API.
auth:
  basic:
    username: "{email}"
    password: "{apiKey}"
api: "{serverUrl}/api/v1"
test: GET /users/me
