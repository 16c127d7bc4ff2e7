name: Pipedrive
categories: [crm]
evidence: vendor
sources:
  - https://github.com/pipedrive/client-nodejs
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/pipedrive.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/pipedrive/src/main/java/com/bytechef/component/pipedrive/connection/PipedriveConnection.java
auth:
  oauth2:
    authorizeUrl: https://oauth.pipedrive.com/oauth/authorize
    tokenUrl: https://oauth.pipedrive.com/oauth/token
    revocationUrl: https://oauth.pipedrive.com/oauth/revoke
    clientAuthentication: basicUnencoded
    pkce: false
    keepAlive: 20d
extras:
  api_domain: 'https://[A-Za-z0-9][A-Za-z0-9-]{0,62}\.pipedrive\.com/?'
api:
  url: "{api_domain}/api"
  throttled:
    - when: $status = 429 and $exists($headers.`x-ratelimit-reset`)
      wait: $number($headers.`x-ratelimit-reset`)
  paging: {cursor: additional_data.next_cursor, parameter: cursor}
test: GET /v1/users/me
account:
  request: GET /v1/users/me
  result: data.company_id
pickers:
  pipelines:
    request: GET /v2/pipelines
    items: data
    value: id
    label: name
actions:
  searchPersons:
    description: Find people by name, email address or phone number
    input:
      text: At least two characters.
    request: GET /v2/persons/search
    query: {term: "{text}"}
    items: data.items
    result: item
  createPerson:
    description: Create a person
    input:
      name: The person's full name.
      email: {optional: true}
    request: POST /v2/persons
    body:
      name: "{name}"
      emails: [{value: "{email}"}]
    result: data
  getDeal:
    description: Get a deal
    input:
      deal: {type: integer, help: The deal's id.}
    request: GET /v2/deals/{deal}
    result: data
  createDeal:
    description: Create a deal
    input:
      title: The deal's title.
      pipeline: {optional: true, optionsFrom: pipelines, pattern: '\d+', example: "1"}
      person: {type: integer, optional: true, help: The id of its contact person.}
      value: {type: number, optional: true}
      currency: {optional: true, example: EUR}
    request: POST /v2/deals
    body:
      title: "{title}"
      pipeline_id: "{{ $number(pipeline) }}"
      person_id: "{person}"
      value: "{value}"
      currency: "{currency}"
    result: data
  updateDeal:
    description: Change a deal's stage, status or value
    input:
      deal: {type: integer, help: The deal's id.}
      stage: {type: integer, optional: true, help: The id of a stage.}
      status: {optional: true, options: [open, won, lost]}
      value: {type: number, optional: true}
    request: PATCH /v2/deals/{deal}
    body: {stage_id: "{stage}", status: "{status}", value: "{value}"}
    idempotent: true
    result: data
triggers:
  dealChanged:
    description: A deal is created or changed
    poll:
      request: GET /v2/deals
      query: {updated_since: "{checkpoint}", sort_by: update_time, limit: 500}
      items: data
      id: id & "@" & update_time
      checkpoint: update_time
syncs:
  deals:
    description: All deals that are not archived
    id: id
    all:
      request: GET /v2/deals
      query: {limit: 500}
      items: data
    changes:
      request: GET /v2/deals
      query: {updated_since: "{checkpoint}", status: "open,won,lost,deleted", limit: 500}
      items: data
      deletedWhen: is_deleted = true
