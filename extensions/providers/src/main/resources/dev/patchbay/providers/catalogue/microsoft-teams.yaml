name: Microsoft Teams
categories: [chat]
extends: microsoft
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/microsoftgraph/msgraph-metadata/master/openapi/v1.0/openapi.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/microsoft.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/microsoft/microsoft-teams/src/main/java/com/bytechef/component/microsoft/teams/connection/MicrosoftTeamsConnection.java
auth:
  oauth2:
    scopes: [User.Read, Team.ReadBasic.All, Channel.ReadBasic.All, ChannelMessage.Send, ChannelMessage.Read.All]
api:
  url: https://graph.microsoft.com/v1.0
test: GET /me
account:
  request: GET /me
  result: id
pickers:
  teams:
    request: GET /me/joinedTeams
    items: value
    value: id
    label: displayName
actions:
  listChannels:
    description: List a team's channels
    input:
      team: {optionsFrom: teams}
    request: GET /teams/{team}/channels
    items: value
  listMessages:
    description: List a channel's messages, without their replies
    input:
      team: {optionsFrom: teams}
      channel: An id from listChannels.
    request: GET /teams/{team}/channels/{channel}/messages
    query: {$top: 50}
    items: value
  postMessage:
    description: Post a message to a channel
    input:
      team: {optionsFrom: teams}
      channel: An id from listChannels.
      text: {multiline: true, help: Plain text.}
    request: POST /teams/{team}/channels/{channel}/messages
    body:
      body: {contentType: text, content: "{text}"}
  replyToMessage:
    description: Reply to a message in a channel
    input:
      team: {optionsFrom: teams}
      channel: An id from listChannels.
      message: The message's id.
      text: {multiline: true, help: Plain text.}
    request: POST /teams/{team}/channels/{channel}/messages/{message}/replies
    body:
      body: {contentType: text, content: "{text}"}
triggers:
  messagePosted:
    description: Someone starts a thread in a channel
    input:
      team: {optionsFrom: teams}
      channel: An id from listChannels.
    poll:
      request: GET /teams/{team}/channels/{channel}/messages
      query: {$top: 50}
      items: value
      when: messageType = "message"
      id: id
      checkpoint: createdDateTime
syncs:
  messages:
    description: The messages of one channel, without their replies
    input:
      team: {optionsFrom: teams}
      channel: An id from listChannels.
    every: 1h
    id: id
    all:
      request: GET /teams/{team}/channels/{channel}/messages
      query: {$top: 50}
      items: value
      when: $not($boolean(deletedDateTime) = true)
