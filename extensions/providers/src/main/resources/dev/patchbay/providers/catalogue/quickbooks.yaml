name: QuickBooks Online
categories: [accounting]
evidence: vendor
sources:
  - https://github.com/intuit/oauth-jsclient
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/quickbooks.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/quickbooks/src/main/java/com/bytechef/component/quickbooks/connection/QuickbooksConnection.java
  - https://github.com/intuit/QuickBooks-V3-PHP-SDK
auth:
  oauth2:
    authorizeUrl: https://appcenter.intuit.com/connect/oauth2
    tokenUrl: https://oauth.platform.intuit.com/oauth2/v1/tokens/bearer
    clientAuthentication: basicUnencoded
    scopes: [com.intuit.quickbooks.accounting]
    keepFromCallback: [realmId]
    keepAlive: 30d
    revoke:
      request: POST https://developer.api.intuit.com/v2/oauth2/tokens/revoke
      headers:
        Authorization: Basic {{ $base64encode($clientId & ":" & $clientSecret) }}
      body: {token: "{refreshToken}"}
extras:
  realmId: '\d{1,20}'
api:
  url: https://quickbooks.api.intuit.com
  alsoAt: https://developer.api.intuit.com
  # Without it, the answer is XML.
  headers: {Accept: application/json}
  paging: {offset: startPosition, first: 1}
test: GET /v3/company/{realmId}/companyinfo/{realmId}
account:
  # The company's id comes through the browser, so it counts only once the token has opened that company.
  request: GET /v3/company/{realmId}/companyinfo/{realmId}
  result: CompanyInfo ? $extras.realmId
pickers:
  customers:
    request: GET /v3/company/{realmId}/query
    query: {query: "SELECT * FROM Customer STARTPOSITION {cursor} MAXRESULTS 1000"}
    items: "QueryResponse != null ? [QueryResponse.Customer]"
    value: Id
    label: DisplayName
  items:
    request: GET /v3/company/{realmId}/query
    query: {query: "SELECT * FROM Item STARTPOSITION {cursor} MAXRESULTS 1000"}
    items: "QueryResponse != null ? [QueryResponse.Item]"
    value: Id
    label: Name
actions:
  query:
    description: Find records with a QuickBooks query
    input:
      query: {help: The whole query., example: SELECT * FROM Invoice MAXRESULTS 100}
    request: GET /v3/company/{realmId}/query
    query: {query: "{query}"}
    result: 'Fault ? $error($join(Fault.Error.Message, " ")) : QueryResponse'
  createCustomer:
    description: Create a customer
    input:
      name: "The name to display, which no other customer, vendor or employee may have."
      email: {optional: true}
    request: POST /v3/company/{realmId}/customer
    query: {requestid: "{idempotencyKey}"}
    body:
      DisplayName: "{name}"
      PrimaryEmailAddr: {Address: "{email}"}
    result: 'Fault ? $error($join(Fault.Error.Message, " ")) : Customer'
  getInvoice:
    description: Get an invoice
    input:
      invoice: "The invoice's id, and not its number."
    request: GET /v3/company/{realmId}/invoice/{invoice}
    result: 'Fault ? $error($join(Fault.Error.Message, " ")) : Invoice'
  createInvoice:
    description: Create an invoice with one line
    input:
      customer: {optionsFrom: customers}
      item: {optionsFrom: items}
      amount: {type: number, help: The line's total.}
      description: {optional: true}
      dueDate: {optional: true, example: "2030-01-31"}
    request: POST /v3/company/{realmId}/invoice
    query: {requestid: "{idempotencyKey}"}
    body:
      CustomerRef: {value: "{customer}"}
      DueDate: "{dueDate}"
      Line:
        - DetailType: SalesItemLineDetail
          Amount: "{amount}"
          Description: "{description}"
          SalesItemLineDetail: {ItemRef: {value: "{item}"}}
    result: 'Fault ? $error($join(Fault.Error.Message, " ")) : Invoice'
triggers:
  invoiceChanged:
    description: An invoice is created or changed
    poll:
      request: GET /v3/company/{realmId}/query
      query:
        query: SELECT * FROM Invoice WHERE MetaData.LastUpdatedTime >= '{checkpoint}' STARTPOSITION {cursor} MAXRESULTS 500
      items: "QueryResponse != null ? [QueryResponse.Invoice]"
      id: Id & "@" & MetaData.LastUpdatedTime
      checkpoint: MetaData.LastUpdatedTime
syncs:
  invoices:
    description: All invoices
    id: Id
    all:
      request: GET /v3/company/{realmId}/query
      query: {query: "SELECT * FROM Invoice ORDERBY Id STARTPOSITION {cursor} MAXRESULTS 500"}
      items: "QueryResponse != null ? [QueryResponse.Invoice]"
    changes:
      request: GET /v3/company/{realmId}/query
      query:
        query: SELECT * FROM Invoice WHERE MetaData.LastUpdatedTime >= '{checkpoint}' ORDERBY Id STARTPOSITION {cursor} MAXRESULTS 500
      items: "QueryResponse != null ? [QueryResponse.Invoice]"
