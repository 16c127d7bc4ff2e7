# Has every section of the format.
key: everything
name: Everything
description: A connector for tests
categories: [support]
docs: https://docs.example.com
sources: [https://docs.example.com/api]
evidence: vendor
fields:
  site: {label: Site, pattern: "[a-z]+", example: acme, default: acme}
  user: Your name.
  key: {secret: true, multiline: true}
  region: {options: {us: United States, eu: Europe}, default: us}
auth:
  oauth2:
    authorizeUrl: https://{site}.example.com/authorize
    tokenUrl: https://{site}.example.com/token
    scopes: [read]
    impliedScopes: {write: [read]}
    authorizeParameters: {prompt: consent}
    tokenHeaders: {X-Time: "{{ $millis() }}"}
    failures: [{when: error = "gone", means: reauthorize}]
    sendToken: {header: X-Token}
    afterAuthorize: {request: GET /me, keep: {accountId: id}}
    revoke: {request: POST /revoke, form: {token: "{accessToken}"}}
  deviceCode: {deviceUrl: "https://login.example.com/device", tokenUrl: "https://login.example.com/token"}
  clientCredentials:
    tokenUrl: https://login.example.com/token
    clientId: "{user}"
    clientCertificate: {certificate: "{user}", privateKey: "{key}"}
  jwtBearer: {tokenUrl: "https://login.example.com/token", clientId: "{user}", clientSecret: "{key}"}
  apiKey: {headers: {X-Key: "{key}"}}
  personal: {type: bearer, token: "{key}", apiUrl: "https://keys.example.com"}
  basic: {username: "{user}", password: "{key}"}
  session:
    login: {request: POST /login, basic: {username: "{user}", password: "{key}"}}
    tokenCookie: sid
  jwt: {algorithm: HS256, key: "{key}", claims: {iss: "{user}"}}
  oauth1: {consumerKey: "{user}", consumerSecret: "{key}", token: "{user}", tokenSecret: "{key}"}
  aws: {service: s3, region: "{region}", accessKeyId: "{user}", secretAccessKey: "{key}"}
extras:
  instance_url: https://[a-z]+\.example\.com
api:
  url: https://{site}.example.com/v1
  alsoAt: ["{instance_url}"]
  headers: {Version: 1}
  rateLimit: {requests: 10, per: 1s}
  throttled: [{when: $status = 403, wait: 1m}]
  paging: {cursor: next, parameter: after}
test: {request: GET /me, result: ok}
account: {request: GET /me, result: id}
actions:
  list:
    input:
      queue: {optionsFrom: queues}
      custom: {type: object, fieldsFrom: custom}
      size: {type: integer, min: 1, default: 10}
    output: {id: The id.}
    request: GET /queues/{queue}
    query: {size: "{size}"}
    items: data
    paging: {page: page, first: 0}
  create:
    inputSchema: {type: object}
    request: POST {instance_url}/items
    body: {item: "{{ $input }}"}
    hints: [idempotent]
pickers:
  queues: {request: GET /queues, items: data, value: id, label: name}
fieldSources:
  custom: {dependsOn: queue, request: "GET /queues/{queue}/fields", items: data}
webhook:
  signature: {header: X-Signature, signs: "{timestamp}.{body}", timestampHeader: X-Time}
  id: id
triggers:
  polled:
    poll: {request: GET /items, items: data, id: id, checkpoint: at, start: $now()}
  pushed:
    webhook:
      when: type = "created"
      register: {request: POST /hooks, body: {url: "{webhookUrl}"}, id: id}
      unregister: DELETE /hooks/{hookId}
      check: {request: "GET /hooks/{hookId}", result: active}
syncs:
  items:
    id: id
    every: 15m
    all: {request: GET /items, items: data}
    changes: {request: GET /changes, query: {token: "{checkpoint}"}, items: data, nextCheckpoint: token, deletedWhen: gone}
    find: GET /items/{recordId}
    webhook: {when: type = "created"}
