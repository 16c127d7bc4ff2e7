name: Zulip
categories: [chat]
evidence: vendor
sources:
  - https://github.com/zulip/python-zulip-api
  - https://github.com/zulip/zulip-terminal
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Zulip, starting with https://.
  email: The email address that you sign in to Zulip with.
  apiKey:
    label: API key
    secret: true
    help: In Zulip, open Personal settings, then Account & privacy, then API key.
auth:
  basic:
    username: "{email}"
    password: "{apiKey}"
api: "{serverUrl}/api/v1"
test: GET /users/me
