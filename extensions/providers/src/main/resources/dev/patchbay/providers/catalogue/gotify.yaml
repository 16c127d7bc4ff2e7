name: Gotify
categories: [messaging]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/gotify/src/main/java/com/bytechef/component/gotify/connection/GotifyConnection.java
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Gotify, starting with https://.
  apiKey:
    label: Application token
    secret: true
    help: The token of an application that you create in Gotify.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: "{serverUrl}"
