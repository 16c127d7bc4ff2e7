name: Shopify
categories: [commerce]
evidence: vendor
sources:
  - https://github.com/Shopify/shopify-app-js
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/shopify.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
fields:
  subdomain:
    help: The part before .myshopify.com in your store's address.
    pattern: "[A-Za-z0-9][A-Za-z0-9-]{0,62}"
    example: acme
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.myshopify.com/admin/oauth/authorize
    tokenUrl: https://{subdomain}.myshopify.com/admin/oauth/access_token
    clientAuthentication: body
    scopes: [write_products, read_orders]
    scopeSeparator: ","
    impliedScopes:
      "write_*": ["read_*"]
      "unauthenticated_write_*": ["unauthenticated_read_*"]
    tokenParameters: {expiring: "1"}
    sendToken: {header: X-Shopify-Access-Token}
    keepAlive: 30d
    failures:
      - when: $contains($lowercase(error_description), "requires an active refresh_token")
        means: reauthorize
api:
  url: https://{subdomain}.myshopify.com
  failedWhen: $exists(errors[0].message) and ($not($exists(data)) or data = null)
  throttled:
    - when: '"THROTTLED" in errors.extensions.code and ($not($exists(data)) or data = null)'
  paging: {cursor: data.list.pageInfo.endCursor, more: data.list.pageInfo.hasNextPage}
test:
  request: POST /admin/api/2026-07/graphql.json
  graphql: query { shop { id name } }
account:
  result: $lowercase($config.subdomain)
pickers:
  products:
    request: POST /admin/api/2026-07/graphql.json
    graphql: |
      query ($query: String, $after: String) {
        list: products(first: 50, query: $query, after: $after) { nodes { id title } pageInfo { endCursor hasNextPage } }
      }
    variables: {query: "{search}", after: "{cursor}"}
    items: data.list.nodes
    value: id
    label: title
actions:
  searchOrders:
    description: Find orders, the newest first
    hints: [readOnly, idempotent]
    input:
      query: {optional: true, help: In Shopify's search syntax., example: "financial_status:paid"}
    request: POST /admin/api/2026-07/graphql.json
    graphql: |
      query ($query: String, $after: String) {
        list: orders(first: 50, query: $query, after: $after, sortKey: CREATED_AT, reverse: true) {
          nodes { id name createdAt displayFinancialStatus totalPriceSet { shopMoney { amount currencyCode } } }
          pageInfo { endCursor hasNextPage }
        }
      }
    variables: {query: "{query}", after: "{cursor}"}
    items: data.list.nodes
  getOrder:
    description: Get an order with its first 100 lines
    hints: [readOnly, idempotent]
    input:
      order: {help: The order's global id., example: "gid://shopify/Order/1"}
    request: POST /admin/api/2026-07/graphql.json
    graphql: |
      query ($id: ID!) {
        order(id: $id) {
          id name createdAt displayFinancialStatus displayFulfillmentStatus
          totalPriceSet { shopMoney { amount currencyCode } }
          lineItems(first: 100) { nodes { title sku quantity } }
        }
      }
    variables: {id: "{order}"}
    result: 'data.order ? data.order : $error("Shopify has no order with this id.")'
  createProduct:
    description: Create a product
    input:
      title: The product's title.
      vendor: {optional: true}
      status: {options: [DRAFT, ACTIVE], default: DRAFT}
    request: POST /admin/api/2026-07/graphql.json
    graphql: |
      mutation ($product: ProductCreateInput!) {
        change: productCreate(product: $product) { product { id title status } userErrors { message } }
      }
    variables:
      product: {title: "{title}", vendor: "{vendor}", status: "{status}"}
    result: 'data.change.userErrors ? $error($join(data.change.userErrors.message, " ")) : data.change.product'
  updateProduct:
    description: Change a product's title or status
    input:
      product: {optionsFrom: products, example: "gid://shopify/Product/1"}
      title: {optional: true}
      status: {optional: true, options: [DRAFT, ACTIVE, ARCHIVED]}
    request: POST /admin/api/2026-07/graphql.json
    graphql: |
      mutation ($product: ProductUpdateInput!) {
        change: productUpdate(product: $product) { product { id title status } userErrors { message } }
      }
    variables:
      product: {id: "{product}", title: "{title}", status: "{status}"}
    idempotent: true
    result: 'data.change.userErrors ? $error($join(data.change.userErrors.message, " ")) : data.change.product'
triggers:
  orderCreated:
    description: An order is placed
    poll:
      request: POST /admin/api/2026-07/graphql.json
      graphql: |
        query ($query: String, $after: String) {
          list: orders(first: 100, query: $query, after: $after, sortKey: CREATED_AT) {
            nodes { id name createdAt displayFinancialStatus totalPriceSet { shopMoney { amount currencyCode } } }
            pageInfo { endCursor hasNextPage }
          }
        }
      variables: {query: "created_at:>='{checkpoint}'", after: "{cursor}"}
      items: data.list.nodes
      id: id
      checkpoint: createdAt
syncs:
  products:
    description: All products, without their variants
    id: id
    all:
      request: POST /admin/api/2026-07/graphql.json
      graphql: |
        query ($after: String) {
          list: products(first: 250, after: $after) {
            nodes { id title handle vendor productType status tags updatedAt }
            pageInfo { endCursor hasNextPage }
          }
        }
      variables: {after: "{cursor}"}
      items: data.list.nodes
    changes:
      request: POST /admin/api/2026-07/graphql.json
      graphql: |
        query ($query: String, $after: String) {
          list: products(first: 250, query: $query, after: $after) {
            nodes { id title handle vendor productType status tags updatedAt }
            pageInfo { endCursor hasNextPage }
          }
        }
      variables: {query: "updated_at:>='{checkpoint}'", after: "{cursor}"}
      items: data.list.nodes
