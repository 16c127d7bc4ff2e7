name: HubSpot
categories: [crm, marketing]
evidence: vendor
sources:
  - https://github.com/HubSpot/HubSpot-public-api-spec-collection
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/hubspot.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/hubspot/src/main/java/com/bytechef/component/hubspot/connection/HubspotConnection.java
auth:
  oauth2:
    authorizeUrl: https://app.hubspot.com/oauth/authorize
    tokenUrl: https://api.hubapi.com/oauth/2026-09/token
    revocationUrl: https://api.hubapi.com/oauth/2026-09/token/revoke
    clientAuthentication: body
    pkce: false
    scopeField: scopes
    scopes:
      - oauth
      - crm.objects.contacts.read
      - crm.objects.contacts.write
      - crm.objects.companies.read
      - crm.objects.companies.write
      - crm.objects.deals.read
      - crm.objects.deals.write
api:
  url: https://api.hubapi.com
  throttled:
    - when: $status = 429 and $exists($headers.`x-hubspot-ratelimit-interval-milliseconds`)
      wait: $number($headers.`x-hubspot-ratelimit-interval-milliseconds`) / 1000
  paging: {cursor: paging.next.after, parameter: after}
test: GET /account-info/2026-09/details
account:
  request: GET /account-info/2026-09/details
  result: portalId
pickers:
  dealPipelines:
    request: GET /crm/pipelines/2026-09/deals
    items: results
    paging: none
    value: id
    label: label
actions:
  searchRecords:
    description: Search contacts, companies or deals
    hints: [readOnly, idempotent]
    input:
      object: {options: [contacts, companies, deals], default: contacts}
      text: What to look for in the records' searchable properties.
      properties: {multiple: true, optional: true, help: The internal names of the properties to return.}
    request: POST /crm/objects/2026-09/{object}/search
    body: {query: "{text}", properties: "{properties}", limit: 100, after: "{cursor}"}
    idempotent: true
    items: results
  getRecord:
    description: Get a contact, company or deal by its id
    input:
      object: {options: [contacts, companies, deals], default: contacts}
      id: The record's id.
      properties: {multiple: true, optional: true, help: The internal names of the properties to return.}
    request: GET /crm/objects/2026-09/{object}/{id}
    query: {properties: "{properties}"}
  createRecord:
    description: Create a contact or a company
    input:
      object: {options: [contacts, companies], default: contacts}
      properties: {type: object, help: "Values by their properties' internal names, such as email."}
    request: POST /crm/objects/2026-09/{object}
    body: {properties: "{properties}", associations: []}
  createDeal:
    description: Create a deal
    input:
      name: The deal's name.
      pipeline: {optionsFrom: dealPipelines}
      stage: The id of one of the pipeline's stages.
      amount: {optional: true, example: "1500.00"}
    request: POST /crm/objects/2026-09/deals
    body:
      properties: {dealname: "{name}", pipeline: "{pipeline}", dealstage: "{stage}", amount: "{amount}"}
      associations: []
  updateRecord:
    description: Change some properties of a contact, company or deal
    input:
      object: {options: [contacts, companies, deals], default: contacts}
      id: The record's id.
      properties: {type: object, help: New values by their properties' internal names.}
    request: PATCH /crm/objects/2026-09/{object}/{id}
    body: {properties: "{properties}"}
    idempotent: true
triggers:
  recordCreated:
    description: A contact, company or deal is created
    input:
      object: {options: [contacts, companies, deals], default: contacts}
    poll:
      request: POST /crm/objects/2026-09/{object}/search
      body:
        filterGroups:
          - filters:
              - {propertyName: createdate, operator: GTE, value: "{{ $string($toMillis($checkpoint)) }}"}
        sorts: [createdate]
        limit: 200
        after: "{cursor}"
      idempotent: true
      items: results
      # A search stops at 10,000 results. The next poll goes on from the newest of them.
      paging: {cursor: paging.next.after, more: $number(paging.next.after) < 9800}
      id: id
      checkpoint: createdAt
syncs:
  records:
    description: All contacts, companies or deals
    input:
      object: {options: [contacts, companies, deals], default: contacts}
      properties: {multiple: true, optional: true, help: The internal names of the properties to keep.}
    every: 1h
    id: id
    all:
      request: GET /crm/objects/2026-09/{object}
      query: {limit: 100, properties: "{properties}"}
      items: results
