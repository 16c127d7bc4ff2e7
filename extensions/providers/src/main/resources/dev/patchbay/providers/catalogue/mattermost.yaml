name: Mattermost
categories: [chat]
docs: https://developers.mattermost.com/api-documentation/
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/mattermost/src/main/java/com/bytechef/component/mattermost/connection/MattermostConnection.java
  - https://github.com/mattermost/mattermost-api-reference
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Mattermost, starting with https://.
  apiKey:
    label: Access token
    secret: true
    help: Get it from your Mattermost account. Mattermost's API docs are at https://developers.mattermost.com/api-documentation/
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: "{serverUrl}/api/v4"
test: GET /users/me
