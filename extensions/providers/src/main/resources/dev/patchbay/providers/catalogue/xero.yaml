name: Xero
categories: [accounting]
evidence: vendor
sources:
  - https://github.com/XeroAPI/Xero-OpenAPI
  - https://raw.githubusercontent.com/XeroAPI/Xero-OpenAPI/master/xero-identity.yaml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/xero/src/main/java/com/bytechef/component/xero/connection/XeroConnection.java
fields:
  tenantId:
    label: Organisation id
    optional: true
    help: Leave it empty unless you connect several organisations. The connection then lists their ids under organisations.
auth:
  oauth2:
    authorizeUrl: https://login.xero.com/identity/connect/authorize
    tokenUrl: https://identity.xero.com/connect/token
    revocationUrl: https://identity.xero.com/connect/revocation
    clientAuthentication: basicUnencoded
    scopes: [accounting.contacts, accounting.invoices]
    alwaysScopes: [offline_access]
    keepAlive: 20d
    afterAuthorize:
      # The list has every organisation that this user ever connected, also for other tenants.
      request: GET https://api.xero.com/connections
      keep:
        organisations: >-
          $count($body) > 0 ? [$distinct($body.{"id": tenantId, "name": $string(tenantName) & ""})]
          : $error("The grant covers no organisations. Check the scopes, and authorize again.")
        # Of several none is guessed, since a write to the wrong one cannot be undone.
        tenantId: >-
          ($consent := $jwt($accessToken).authentication_event_id;
          $chosen := $body[authEventId = $consent];
          $ids := $distinct($exists($chosen) ? $chosen.tenantId : $body.tenantId);
          $count($ids) = 1 ? $ids[0])
api:
  url: https://api.xero.com
  alsoAt: https://api.xero.com
  headers: {Accept: application/json, Xero-Tenant-Id: "{tenantId}"}
  paging: {page: page}
pickers:
  contacts:
    request: GET /api.xro/2.0/Contacts
    query: {searchTerm: "{search}", summaryOnly: true}
    items: Contacts
    value: ContactID
    label: Name
actions:
  searchContacts:
    description: Find contacts by name, number or email address
    input:
      text: What to look for.
    request: GET /api.xro/2.0/Contacts
    query: {searchTerm: "{text}"}
    items: Contacts
  createContact:
    description: Create a contact
    hints: []
    input:
      name: The contact's name.
      email: {optional: true}
    request: PUT /api.xro/2.0/Contacts
    headers: {Idempotency-Key: "{idempotencyKey}"}
    body:
      Contacts: [{Name: "{name}", EmailAddress: "{email}"}]
    # Xero creates with PUT, so a repeat would make another.
    idempotent: false
    result: Contacts[0]
  listInvoices:
    description: List invoices and bills
    input:
      status: {optional: true, options: [DRAFT, SUBMITTED, AUTHORISED, PAID, VOIDED]}
    request: GET /api.xro/2.0/Invoices
    query: {Statuses: "{status}"}
    items: Invoices
  getInvoice:
    description: Get an invoice
    input:
      invoice: The invoice's id.
    request: GET /api.xro/2.0/Invoices/{invoice}
    result: Invoices[0]
  createInvoice:
    description: Create a draft sales invoice
    hints: []
    input:
      contact: {optionsFrom: contacts}
      lines: {type: object, multiple: true, help: "Each with Description, Quantity, UnitAmount and AccountCode."}
      dueDate: {optional: true, example: "2030-01-31"}
    request: PUT /api.xro/2.0/Invoices
    headers: {Idempotency-Key: "{idempotencyKey}"}
    body:
      Invoices:
        - {Type: ACCREC, Status: DRAFT, Contact: {ContactID: "{contact}"}, LineItems: "{lines}", DueDate: "{dueDate}"}
    idempotent: false
    result: Invoices[0]
triggers:
  invoiceChanged:
    description: An invoice or bill is created or changed
    poll:
      every: 15m
      request: GET /api.xro/2.0/Invoices
      headers: {If-Modified-Since: "{{ $substring($checkpoint, 0, 19) }}"}
      items: Invoices
      id: InvoiceID & "@" & UpdatedDateUTC
      # Xero writes a time as /Date(1573755038314+0000)/.
      checkpoint: $fromMillis($number($substring(UpdatedDateUTC, 6, 13)))
syncs:
  invoices:
    description: All invoices and bills
    id: InvoiceID
    all:
      request: GET /api.xro/2.0/Invoices
      query: {order: InvoiceID}
      items: Invoices
      when: Status != "DELETED"
    changes:
      request: GET /api.xro/2.0/Invoices
      query: {order: InvoiceID}
      headers: {If-Modified-Since: "{{ $substring($checkpoint, 0, 19) }}"}
      items: Invoices
      deletedWhen: Status = "DELETED"
