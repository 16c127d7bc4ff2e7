name: Google Drive
categories: [storage]
extends: google
evidence: twoSources
sources:
  - https://www.googleapis.com/discovery/v1/apis/drive/v3/rest
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes: ["https://www.googleapis.com/auth/drive"]
api:
  url: https://www.googleapis.com/drive/v3
test:
  request: GET /about
  query: {fields: user}
account:
  request: GET /about
  query: {fields: user}
  result: user.permissionId
pickers:
  folders:
    request: GET /files
    query: {q: mimeType = 'application/vnd.google-apps.folder' and trashed = false, pageSize: 1000}
    items: files
    value: id
    label: name
actions:
  searchFiles:
    description: Find files with a Drive query
    input:
      query: {help: The whole query., example: name contains 'budget' and trashed = false}
    request: GET /files
    query: {q: "{query}", fields: "nextPageToken,files(id,name,mimeType,parents,modifiedTime,webViewLink)"}
    items: files
  getFile:
    description: Get what Drive knows about a file, without its content
    input:
      file: The file's id.
    request: GET /files/{file}
    query: {fields: "*", supportsAllDrives: true}
  createFolder:
    description: Create a folder
    input:
      name: The folder's name.
      parent: {optionsFrom: folders, default: root}
    request: POST /files
    query: {supportsAllDrives: true}
    body: {name: "{name}", mimeType: application/vnd.google-apps.folder, parents: ["{parent}"]}
  copyFile:
    description: Copy a file
    input:
      file: The file's id.
      name: {optional: true, help: The copy's name.}
      folder: {optionsFrom: folders, default: root}
    request: POST /files/{file}/copy
    query: {supportsAllDrives: true}
    body: {name: "{name}", parents: ["{folder}"]}
  shareFile:
    description: Share a file with a person
    input:
      file: The file's id.
      email: The person's email address.
      role: {options: [reader, commenter, writer], default: reader}
    request: POST /files/{file}/permissions
    query: {supportsAllDrives: true}
    body: {type: user, role: "{role}", emailAddress: "{email}"}
  trashFile:
    description: Move a file to the bin
    hints: [destructive, idempotent]
    input:
      file: The file's id.
    request: PATCH /files/{file}
    query: {supportsAllDrives: true}
    body: {trashed: true}
    idempotent: true
triggers:
  fileChanged:
    description: A file is added, changed or removed
    poll:
      request: GET /changes
      query: {pageToken: "{{ $exists($cursor) ? $cursor : $checkpoint }}"}
      items: changes
      id: fileId & "@" & time
      start: {request: GET /changes/startPageToken, result: startPageToken}
      nextCheckpoint: newStartPageToken
syncs:
  files:
    description: The user's files and folders, without their content
    id: id
    all:
      request: GET /files
      query:
        q: trashed = false
        pageSize: 1000
        fields: nextPageToken,files(id,name,mimeType,parents,modifiedTime,webViewLink,trashed)
      items: files
    changes:
      request: GET /changes
      query:
        pageToken: "{{ $exists($cursor) ? $cursor : $checkpoint }}"
        pageSize: 1000
        fields: nextPageToken,newStartPageToken,changes(fileId,removed,file(id,name,mimeType,parents,modifiedTime,webViewLink,trashed))
      items: changes
      when: $exists(file)
      result: file
      deletedWhen: removed = true or file.trashed = true
      deletedId: fileId
      start: {request: GET /changes/startPageToken, result: startPageToken}
      nextCheckpoint: newStartPageToken
