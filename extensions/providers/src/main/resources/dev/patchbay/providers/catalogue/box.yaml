name: Box
categories: [storage]
evidence: vendor
sources:
  - https://github.com/box/box-openapi
  - https://opensource.box.com/box-openapi/openapi.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/box.go
auth:
  oauth2:
    authorizeUrl: https://account.box.com/api/oauth2/authorize
    tokenUrl: https://api.box.com/oauth2/token
    revocationUrl: https://api.box.com/oauth2/revoke
    clientAuthentication: body
    keepAlive: 20d
api:
  url: https://api.box.com
  alsoAt: https://upload.box.com
  paging: {cursor: next_marker, parameter: marker}
test: GET /2.0/users/me
account:
  request: GET /2.0/users/me
  result: id
pickers:
  topFolders:
    request: GET /2.0/folders/0/items
    query: {usemarker: true, limit: 1000}
    items: entries
    when: type = "folder"
    value: id
    label: name
actions:
  search:
    description: Find files and folders by their names and content
    input:
      text: What to look for.
    request: GET /2.0/search
    query: {query: "{text}", limit: 100}
    items: entries
    paging: {offset: offset, more: offset + limit < total_count}
  listFolder:
    description: List what a folder holds
    input:
      folder: {optionsFrom: topFolders, default: "0", help: A folder's id. The top folder is 0.}
    request: GET /2.0/folders/{folder}/items
    query: {usemarker: true, limit: 200}
    items: entries
  getFile:
    description: Get what Box knows about a file, without its content
    input:
      file: The file's id.
    request: GET /2.0/files/{file}
  createFolder:
    description: Create a folder
    input:
      name: The folder's name.
      parent: {optionsFrom: topFolders, default: "0", help: A folder's id. The top folder is 0.}
    request: POST /2.0/folders
    body: {name: "{name}", parent: {id: "{parent}"}}
  copyFile:
    description: Copy a file to a folder
    input:
      file: The file's id.
      folder: {optionsFrom: topFolders, default: "0", help: A folder's id. The top folder is 0.}
      name: {optional: true, help: The copy's name.}
    request: POST /2.0/files/{file}/copy
    body: {name: "{name}", parent: {id: "{folder}"}}
  deleteFile:
    description: Delete a file
    input:
      file: The file's id.
    request: DELETE /2.0/files/{file}
triggers:
  fileUploaded:
    description: A file or a new version of one is uploaded
    poll:
      request: GET /2.0/events
      query: {stream_type: changes, stream_position: "{checkpoint}", limit: 500}
      items: entries
      paging: none
      when: event_type = "ITEM_UPLOAD"
      id: event_id
      result: source
      start:
        request: GET /2.0/events
        query: {stream_type: changes, stream_position: now}
        result: next_stream_position
      nextCheckpoint: next_stream_position
syncs:
  folderItems:
    description: The files and folders directly inside one folder
    input:
      folder: {optionsFrom: topFolders, default: "0", help: A folder's id. The top folder is 0.}
    # A file and a folder can have the same id.
    id: type & ":" & id
    all:
      request: GET /2.0/folders/{folder}/items
      query: {usemarker: true, limit: 1000, fields: "name,size,sha1,modified_at"}
      items: entries
