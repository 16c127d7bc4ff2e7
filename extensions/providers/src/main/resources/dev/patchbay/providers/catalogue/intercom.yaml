name: Intercom
categories: [support, chat]
evidence: twoSources
sources:
  - https://github.com/intercom/Intercom-OpenAPI
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/intercom.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/intercom/src/main/java/com/bytechef/component/intercom/connection/IntercomConnection.java
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Intercom/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  region:
    help: Where your Intercom workspace is hosted.
    options: {intercom: United States, eu.intercom: Europe, au.intercom: Australia}
    default: intercom
auth:
  oauth2:
    authorizeUrl: https://app.{region}.com/oauth
    tokenUrl: https://api.{region}.io/auth/eagle/token
    clientAuthentication: body
    revoke: POST /auth/uninstall
api:
  url: https://api.{region}.io
  throttled:
    - when: $status = 429
      until: $headers.`x-ratelimit-reset`
      wait: 1m
  paging: {cursor: pages.next.starting_after, parameter: starting_after}
test: GET /me
account:
  request: GET /me
  result: app.id_code
pickers:
  admins:
    request: GET /admins
    items: admins
    paging: none
    value: id
    label: name
actions:
  findContacts:
    description: Find the contacts with an email address
    hints: [readOnly, idempotent]
    input:
      email: The whole address.
    request: POST /contacts/search
    body:
      query: {field: email, operator: "=", value: "{email}"}
      pagination: {per_page: 50, starting_after: "{cursor}"}
    idempotent: true
    items: data
  createContact:
    description: Create a user or a lead
    input:
      email: The contact's email address.
      name: {optional: true}
      role: {options: [user, lead], default: user}
    request: POST /contacts
    body: {role: "{role}", email: "{email}", name: "{name}"}
  getConversation:
    description: Get a conversation with its messages
    input:
      conversation: The conversation's id.
    request: GET /conversations/{conversation}
    query: {display_as: plaintext}
  replyToConversation:
    description: Reply to a conversation, or add a note to it
    input:
      conversation: The conversation's id.
      admin: {optionsFrom: admins, help: The teammate who writes.}
      kind: {options: {note: A note for teammates, comment: A reply that the contact sees}, default: note}
      body: {multiline: true, help: Intercom reads HTML in it.}
    request: POST /conversations/{conversation}/reply
    body: {type: admin, admin_id: "{admin}", message_type: "{kind}", body: "{body}"}
triggers:
  conversationStarted:
    description: A conversation starts
    poll:
      request: POST /conversations/search
      body:
        query: {field: created_at, operator: ">", value: "{{ $number($checkpoint) - 1 }}"}
        pagination: {per_page: 150, starting_after: "{cursor}"}
      idempotent: true
      items: conversations
      id: id
      checkpoint: created_at
      start: $string($floor($millis() / 1000))
syncs:
  contacts:
    description: All users and leads
    every: 1h
    id: id
    all:
      request: GET /contacts
      query: {per_page: 150}
      items: data
