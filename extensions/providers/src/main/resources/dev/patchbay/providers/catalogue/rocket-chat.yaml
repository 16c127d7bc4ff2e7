name: Rocket.Chat
categories: [chat]
evidence: vendor
sources:
  - https://github.com/RocketChat/Rocket.Chat.Go.SDK
  - https://github.com/RocketChat/Rocket.Chat-Open-API
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Rocket.Chat, starting with https://.
  apiKey:
    label: Auth token
    secret: true
    help: The auth token that Rocket.Chat issues to your account for its API.
  userId: The user id that Rocket.Chat shows with the token.
auth:
  apiKey:
    headers:
      X-Auth-Token: "{apiKey}"
      X-User-Id: "{userId}"
api: "{serverUrl}/api"
test: GET /v1/me
