name: Airtable
categories: [spreadsheets]
evidence: twoSources
sources:
  - https://github.com/Airtable/airtable.js
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/airtable.go
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/airtable/src/main/java/com/bytechef/component/airtable/connection/AirtableConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Airtable/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  token:
    label: Personal access token
    secret: true
    help: Create one at https://airtable.com/create/tokens
auth:
  oauth2:
    authorizeUrl: https://airtable.com/oauth2/v1/authorize
    tokenUrl: https://airtable.com/oauth2/v1/token
    clientAuthentication: basicUnencoded
    scopes: ["data.records:read", "data.records:write", "schema.bases:read"]
    keepAlive: 20d
    failures:
      # The token was refreshed a moment ago.
      - {when: $status = 409, means: transient}
  token:
    type: bearer
    token: "{token}"
api:
  url: https://api.airtable.com
  throttled:
    - {when: $status = 429, wait: 30s}
  paging: {cursor: offset, parameter: offset}
test: GET /v0/meta/whoami
account:
  request: GET /v0/meta/whoami
  result: id
pickers:
  bases:
    request: GET /v0/meta/bases
    items: bases
    value: id
    label: name
actions:
  listRecords:
    description: List a table's records
    input:
      base: {optionsFrom: bases}
      table: The table's name or id.
      formula: {optional: true, help: An Airtable formula that the records must satisfy.}
    request: GET /v0/{base}/{table}
    query: {filterByFormula: "{formula}"}
    items: records
  getRecord:
    description: Get a record
    input:
      base: {optionsFrom: bases}
      table: The table's name or id.
      record: The record's id.
    request: GET /v0/{base}/{table}/{record}
  createRecord:
    description: Add a record to a table
    input:
      base: {optionsFrom: bases}
      table: The table's name or id.
      fields: {type: object, help: Values by their fields' names.}
    request: POST /v0/{base}/{table}
    body: {fields: "{fields}"}
  updateRecord:
    description: Change some fields of a record
    input:
      base: {optionsFrom: bases}
      table: The table's name or id.
      record: The record's id.
      fields: {type: object, help: New values by their fields' names.}
    request: PATCH /v0/{base}/{table}/{record}
    body: {fields: "{fields}"}
    idempotent: true
  deleteRecord:
    description: Delete a record
    input:
      base: {optionsFrom: bases}
      table: The table's name or id.
      record: The record's id.
    request: DELETE /v0/{base}/{table}/{record}
triggers:
  recordCreated:
    description: A record is added to a table
    input:
      base: {optionsFrom: bases}
      table: The table's name or id.
    poll:
      request: GET /v0/{base}/{table}
      query: {filterByFormula: "NOT(IS_BEFORE(CREATED_TIME(), '{checkpoint}'))"}
      items: records
      id: id
      checkpoint: createdTime
syncs:
  records:
    description: The records of one table
    input:
      base: {optionsFrom: bases}
      table: The table's name or id.
    id: id
    all:
      request: GET /v0/{base}/{table}
      items: records
    changes:
      request: GET /v0/{base}/{table}
      query:
        filterByFormula: OR(IS_AFTER(LAST_MODIFIED_TIME(), '{checkpoint}'), IS_AFTER(CREATED_TIME(), '{checkpoint}'))
      items: records
