name: Notion
categories: [documents]
evidence: twoSources
sources:
  - https://github.com/makenotion/notion-sdk-js
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/notion/src/main/java/com/bytechef/component/notion/connection/NotionConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/notion.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Notion/Provider.php
fields:
  token:
    secret: true
    help: The secret of an integration that you create in Notion and share your pages with.
auth:
  oauth2:
    authorizeUrl: https://api.notion.com/v1/oauth/authorize
    tokenUrl: https://api.notion.com/v1/oauth/token
    clientAuthentication: basicUnencoded
    scopes: false
    pkce: false
    authorizeParameters: {owner: user}
    tokenRequestFormat: json
    revoke:
      request: POST https://api.notion.com/v1/oauth/revoke
      headers:
        Authorization: Basic {{ $base64encode($clientId & ":" & $clientSecret) }}
      body: {token: "{accessToken}"}
  token:
    type: bearer
    token: "{token}"
api:
  url: https://api.notion.com
  alsoAt: https://api.notion.com
  headers: {Notion-Version: "2025-09-03"}
  paging: {cursor: next_cursor, parameter: start_cursor}
test: GET /v1/users/me
account:
  request: GET /v1/users/me
  result: 'bot.workspace_id ? bot.workspace_id : id'
pickers:
  dataSources:
    request: POST /v1/search
    body:
      query: "{search}"
      filter: {property: object, value: data_source}
      start_cursor: "{cursor}"
    idempotent: true
    items: results
    value: id
    label: 'title ? $join(title.plain_text) : "Untitled"'
actions:
  search:
    description: Find pages and data sources by their titles
    hints: [readOnly, idempotent]
    input:
      text: What the title contains.
    request: POST /v1/search
    body: {query: "{text}", start_cursor: "{cursor}"}
    idempotent: true
    items: results
  queryDataSource:
    description: List the pages of a database's data source
    hints: [readOnly, idempotent]
    input:
      dataSource: {optionsFrom: dataSources}
      filter: {type: object, optional: true, help: A filter as Notion's API takes it.}
    request: POST /v1/data_sources/{dataSource}/query
    body: {filter: "{filter}", page_size: 100, start_cursor: "{cursor}"}
    idempotent: true
    items: results
  getPage:
    description: Get a page's properties
    input:
      page: The page's id.
    request: GET /v1/pages/{page}
  createPage:
    description: Add a page to a database's data source
    input:
      dataSource: {optionsFrom: dataSources}
      properties: {type: object, help: "Values by their properties' names, as Notion's API takes them."}
    request: POST /v1/pages
    body:
      parent: {data_source_id: "{dataSource}"}
      properties: "{properties}"
  updatePage:
    description: Change some properties of a page
    input:
      page: The page's id.
      properties: {type: object, help: "New values by their properties' names, as Notion's API takes them."}
    request: PATCH /v1/pages/{page}
    body: {properties: "{properties}"}
    idempotent: true
  appendParagraph:
    description: Add a paragraph at the end of a page
    input:
      page: The page's id.
      text: {multiline: true, help: Plain text.}
    request: PATCH /v1/blocks/{page}/children
    body:
      children:
        - paragraph:
            rich_text: [{text: {content: "{text}"}}]
triggers:
  pageCreated:
    description: A page is added to a data source
    input:
      dataSource: {optionsFrom: dataSources}
    poll:
      request: POST /v1/data_sources/{dataSource}/query
      body:
        filter: {timestamp: created_time, created_time: {on_or_after: "{checkpoint}"}}
        start_cursor: "{cursor}"
      idempotent: true
      items: results
      id: id
      checkpoint: created_time
      # Notion rounds its times down to the minute.
      start: $substring($now(), 0, 16) & ":00.000Z"
syncs:
  pages:
    description: The pages of one data source, with their properties
    input:
      dataSource: {optionsFrom: dataSources}
    id: id
    all:
      request: POST /v1/data_sources/{dataSource}/query
      body: {page_size: 100, start_cursor: "{cursor}"}
      idempotent: true
      items: results
    changes:
      request: POST /v1/data_sources/{dataSource}/query
      body:
        filter: {timestamp: last_edited_time, last_edited_time: {on_or_after: "{checkpoint}"}}
        start_cursor: "{cursor}"
      idempotent: true
      items: results
