name: Salesforce
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/jsforce/jsforce
  - https://github.com/python-social-auth/social-core/blob/HEAD/social_core/backends/salesforce.py
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://login.salesforce.com/services/oauth2/authorize
    tokenUrl: https://login.salesforce.com/services/oauth2/token
    revocationUrl: https://login.salesforce.com/services/oauth2/revoke
    clientAuthentication: body
    scopes: [api]
    alwaysScopes: [refresh_token]
    # Each org sets its own session length. A shorter one shows as a 401.
    assumedLifetime: 1h
    # A refresh token can lapse after 30 idle days.
    keepAlive: 10d
    failures:
      - when: $contains($lowercase(error_description), "already being processed")
        means: transient
extras:
  # Not force.com, where customers run code of their own.
  instance_url: 'https://([A-Za-z0-9][A-Za-z0-9-]{0,62}\.){1,5}salesforce\.com/?'
api:
  url: "{instance_url}"
  tokenRejectedWhen: $status = 403 and $substring($text, 0, 15) = "Bad_OAuth_Token"
  throttled:
    - when: $status = 403 and "REQUEST_LIMIT_EXCEEDED" in errorCode
      wait: 15m
  paging: {nextUrl: nextRecordsUrl}
test: GET /services/data/v63.0/
account:
  result: $extras.id
pickers:
  objects:
    request: GET /services/data/v63.0/sobjects
    items: sobjects
    when: queryable
    value: name
    label: label
actions:
  query:
    description: Find records with a SOQL query
    input:
      soql: {multiline: true, help: The whole query., example: "SELECT Id, Name FROM Account"}
    request: GET /services/data/v63.0/query
    query: {q: "{soql}"}
    items: records
  getRecord:
    description: Get a record by its id
    input:
      object: {optionsFrom: objects, example: Contact}
      id: The record's id.
    request: GET /services/data/v63.0/sobjects/{object}/{id}
  createRecord:
    description: Create a record
    input:
      object: {optionsFrom: objects, example: Contact}
      fields: {type: object, help: "Values by their fields' API names, such as LastName."}
    request: POST /services/data/v63.0/sobjects/{object}
    body: "{fields}"
  updateRecord:
    description: Change some fields of a record
    input:
      object: {optionsFrom: objects, example: Contact}
      id: The record's id.
      fields: {type: object, help: New values by their fields' API names.}
    request: PATCH /services/data/v63.0/sobjects/{object}/{id}
    body: "{fields}"
    idempotent: true
  deleteRecord:
    description: Delete a record
    input:
      object: {optionsFrom: objects, example: Contact}
      id: The record's id.
    request: DELETE /services/data/v63.0/sobjects/{object}/{id}
triggers:
  recordChanged:
    description: A record is created or changed
    input:
      object: {optionsFrom: objects, pattern: '\w+', default: Contact}
    poll:
      request: GET /services/data/v63.0/query
      query:
        q: SELECT FIELDS(STANDARD) FROM {object} WHERE SystemModstamp >= {{ $substring($checkpoint, 0, 19) }}Z
      items: records
      id: Id & "@" & SystemModstamp
      checkpoint: SystemModstamp
syncs:
  records:
    description: The records of one object, with their standard fields
    input:
      object: {optionsFrom: objects, pattern: '\w+', default: Contact}
    id: Id
    ignore: [LastViewedDate, LastReferencedDate]
    all:
      request: GET /services/data/v63.0/query
      query: {q: "SELECT FIELDS(STANDARD) FROM {object}"}
      items: records
    changes:
      request: GET /services/data/v63.0/queryAll
      query: {q: "SELECT FIELDS(STANDARD) FROM {object} WHERE SystemModstamp >= {checkpoint}"}
      items: records
      deletedWhen: IsDeleted = true
