name: Microsoft Outlook
categories: [email, calendar]
extends: microsoft
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/microsoftgraph/msgraph-metadata/master/openapi/v1.0/openapi.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/microsoft.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/microsoft/microsoft-outlook-365/src/main/java/com/bytechef/component/microsoft/outlook/connection/MicrosoftOutlook365Connection.java
auth:
  oauth2:
    scopes: [User.Read, Mail.ReadWrite, Mail.Send, Calendars.ReadWrite]
api:
  url: https://graph.microsoft.com/v1.0
test: GET /me
account:
  request: GET /me
  result: id
pickers:
  folders:
    request: GET /me/mailFolders
    query: {$top: 100}
    items: value
    value: id
    label: displayName
actions:
  listMessages:
    description: List the messages in a folder, the newest first
    input:
      folder: {optionsFrom: folders, default: inbox}
    request: GET /me/mailFolders/{folder}/messages
    query: {$top: 50, $orderby: receivedDateTime desc, $select: "subject,from,receivedDateTime,isRead,bodyPreview"}
    items: value
  getMessage:
    description: Get a message with its body
    input:
      message: The message's id.
    request: GET /me/messages/{message}
  sendMail:
    description: Send an email
    instructions: A mail cannot be recalled.
    input:
      to: {multiple: true, help: Email addresses.}
      subject: The subject line.
      text: {multiline: true, help: Plain text.}
    request: POST /me/sendMail
    body:
      message:
        subject: "{subject}"
        body: {contentType: text, content: "{text}"}
        toRecipients: '{{ [to.{"emailAddress": {"address": $} }] }}'
  listEvents:
    description: List the events in a span of time
    input:
      from: {example: "2030-01-01T00:00:00Z", help: A time with its offset.}
      until: {example: "2030-02-01T00:00:00Z", help: A time with its offset.}
    request: GET /me/calendarView
    query: {startDateTime: "{from}", endDateTime: "{until}", $top: 50}
    items: value
  createEvent:
    description: Create an event, and invite its attendees
    input:
      subject: The event's title.
      start: {example: "2030-01-01T09:00:00", help: A time without an offset.}
      end: {example: "2030-01-01T10:00:00", help: A time without an offset.}
      timeZone: {default: UTC, help: The zone of those times.}
      attendees: {multiple: true, optional: true, help: Their email addresses.}
    request: POST /me/events
    body:
      subject: "{subject}"
      start: {dateTime: "{start}", timeZone: "{timeZone}"}
      end: {dateTime: "{end}", timeZone: "{timeZone}"}
      attendees: '{{ [attendees.{"type": "required", "emailAddress": {"address": $} }] }}'
      transactionId: "{idempotencyKey}"
triggers:
  messageReceived:
    description: An email arrives in a folder
    input:
      folder: {optionsFrom: folders, default: inbox}
    poll:
      every: 1m
      request: GET /me/mailFolders/{folder}/messages
      query:
        $filter: receivedDateTime ge {checkpoint}
        $orderby: receivedDateTime
        $select: subject,from,toRecipients,receivedDateTime,bodyPreview
        $top: 50
      items: value
      id: id
      checkpoint: receivedDateTime
syncs:
  messages:
    description: The messages of one folder, without their bodies
    input:
      folder: {optionsFrom: folders, default: inbox}
    id: id
    all:
      request: GET /me/mailFolders/{folder}/messages
      query: {$top: 100, $select: "subject,from,toRecipients,receivedDateTime,isRead,bodyPreview"}
      items: value
    changes:
      request: GET /me/mailFolders/{folder}/messages
      query:
        $filter: lastModifiedDateTime ge {checkpoint}
        $select: subject,from,toRecipients,receivedDateTime,isRead,bodyPreview
        $top: 100
      items: value
