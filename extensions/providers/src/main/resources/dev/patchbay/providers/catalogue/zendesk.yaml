name: Zendesk
categories: [support, ticketing]
evidence: twoSources
sources:
  - https://github.com/zendesk/zendesk_api_client_rb
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/zendesk.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/zendesk/src/main/java/com/bytechef/component/zendesk/connection/ZendeskConnection.java
  - https://github.com/ballerina-platform/module-ballerinax-zendesk
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  subdomain:
    help: The part before .zendesk.com in your browser's address bar.
    pattern: "[A-Za-z0-9][A-Za-z0-9-]{0,62}"
    example: acme
  email: The email address that you sign in to Zendesk with.
  apiToken:
    label: API token
    secret: true
    help: In the Admin Center, open Apps and integrations, then APIs, then API Tokens.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.zendesk.com/oauth/authorizations/new
    tokenUrl: https://{subdomain}.zendesk.com/oauth/tokens
    clientAuthentication: body
    scopes: [read, write]
    # Unless it is asked for a lifetime, Zendesk may not say that the token expires.
    tokenParameters: {expires_in: "1800"}
    keepAlive: 10d
  basic:
    username: "{email}/token"
    password: "{apiToken}"
api: https://{subdomain}.zendesk.com
test:
  request: GET /api/v2/users/me
  # A refused credential can get an anonymous user in place of a 401.
  result: $exists(user.id) and user.id != null
account:
  result: $lowercase($config.subdomain)
pickers:
  groups:
    request: GET /api/v2/groups
    items: groups
    paging: {nextUrl: next_page}
    value: id
    label: name
actions:
  search:
    description: Search tickets, users and organizations
    input:
      query: {help: As in Zendesk's search box., example: "type:ticket status:open"}
    request: GET /api/v2/search
    query: {query: "{query}"}
    items: results
    paging: {nextUrl: next_page}
  getTicket:
    description: Get a ticket
    input:
      id: {type: integer, help: The ticket's number.}
    request: GET /api/v2/tickets/{id}
    result: ticket
  createTicket:
    description: Open a ticket
    input:
      subject: One line that says what is wrong.
      text: {multiline: true, help: The first comment.}
      priority: {optional: true, options: [low, normal, high, urgent]}
      group: {optional: true, optionsFrom: groups, pattern: '\d+', example: "12"}
    request: POST /api/v2/tickets
    body:
      ticket:
        subject: "{subject}"
        comment: {body: "{text}"}
        priority: "{priority}"
        group_id: "{{ $number(group) }}"
    result: ticket
  updateTicket:
    description: Comment on a ticket, or change its status
    hints: []
    input:
      id: {type: integer, help: The ticket's number.}
      comment: {optional: true, multiline: true}
      public: {type: boolean, default: false, help: Whether the requester sees the comment.}
      status: {optional: true, options: [open, pending, hold, solved]}
    request: PUT /api/v2/tickets/{id}
    body:
      ticket:
        comment: '{{ comment ? {"body": comment, "public": public } }}'
        status: "{status}"
    # A repeat would add the comment twice.
    idempotent: false
    result: ticket
triggers:
  ticketChanged:
    description: A ticket is opened or changed
    poll:
      request: GET /api/v2/incremental/tickets/cursor
      query:
        # Zendesk refuses a start within the last minute.
        start_time: "{{ $string($floor($toMillis($checkpoint) / 1000) - 120) }}"
      items: tickets
      paging: {nextUrl: after_url, more: $not(end_of_stream)}
      id: id & "@" & updated_at
      checkpoint: updated_at
syncs:
  tickets:
    description: All tickets, the archived ones too
    id: id
    ignore: [generated_timestamp]
    all:
      request: GET /api/v2/incremental/tickets/cursor
      query: {start_time: 0}
      items: tickets
      when: status != "deleted"
      paging: {nextUrl: after_url, more: $not(end_of_stream)}
    changes:
      request: GET /api/v2/incremental/tickets/cursor
      query: {start_time: "{{ $string($floor($toMillis($checkpoint) / 1000)) }}"}
      items: tickets
      paging: {nextUrl: after_url, more: $not(end_of_stream)}
      deletedWhen: status = "deleted"
