name: Gitea
categories: [developer-tools]
evidence: vendor
sources:
  - https://try.gitea.io/swagger.v1.json
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Gitea, starting with https://.
  apiKey:
    label: Access token
    secret: true
    help: In Gitea, open Settings, then Applications.
auth:
  apiKey:
    headers:
      Authorization: token {apiKey}
api: "{serverUrl}/api/v1"
test: GET /user
