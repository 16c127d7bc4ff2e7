name: Google Sheets
categories: [spreadsheets]
extends: google
evidence: twoSources
sources:
  - https://sheets.googleapis.com/$discovery/rest?version=v4
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://www.googleapis.com/discovery/v1/apis/drive/v3/rest
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/spreadsheets
      - https://www.googleapis.com/auth/drive.metadata.readonly
api:
  url: https://sheets.googleapis.com/v4
  alsoAt: https://www.googleapis.com
pickers:
  spreadsheets:
    request: GET https://www.googleapis.com/drive/v3/files
    query: {q: mimeType = 'application/vnd.google-apps.spreadsheet' and trashed = false, pageSize: 1000}
    items: files
    value: id
    label: name
actions:
  getValues:
    description: Read a range of cells
    input:
      spreadsheet: {optionsFrom: spreadsheets}
      range: {help: "A sheet's name, or a range in A1 notation.", example: "Sheet1!A1:D20"}
    request: GET /spreadsheets/{spreadsheet}/values/{range}
  appendRow:
    description: Add a row below the last one
    input:
      spreadsheet: {optionsFrom: spreadsheets}
      range: {help: "A sheet's name, or a range in A1 notation.", example: Sheet1}
      values: {type: any, multiple: true, help: One for each cell. Text is never read as a formula.}
    request: POST /spreadsheets/{spreadsheet}/values/{range}:append
    query: {valueInputOption: RAW, insertDataOption: INSERT_ROWS}
    body: {values: ["{values}"]}
  updateValues:
    description: Overwrite a range of cells
    input:
      spreadsheet: {optionsFrom: spreadsheets}
      range: {help: A range in A1 notation., example: "Sheet1!A2:D3"}
      rows: {type: any, multiple: true, help: A list of cells for each row. Text is never read as a formula.}
    request: PUT /spreadsheets/{spreadsheet}/values/{range}
    query: {valueInputOption: RAW}
    body: {values: "{rows}"}
  createSpreadsheet:
    description: Create a spreadsheet
    input:
      title: The spreadsheet's title.
    request: POST /spreadsheets
    body:
      properties: {title: "{title}"}
triggers:
  rowAdded:
    description: A sheet grows past the most rows that it has had
    input:
      spreadsheet: {optionsFrom: spreadsheets}
      sheet: {help: The name on the sheet's tab., example: Sheet1}
    poll:
      request: GET /spreadsheets/{spreadsheet}/values/{sheet}
      items: '[$map(values, function($cells, $index) { {"row": $index + 1, "values": $cells} })]'
      paging: none
      id: row
      checkpoint: row
      start:
        request: GET /spreadsheets/{spreadsheet}/values/{sheet}
        result: $count(values)
syncs:
  rows:
    description: The rows of one sheet, by their numbers
    input:
      spreadsheet: {optionsFrom: spreadsheets}
      sheet: {help: The name on the sheet's tab., example: Sheet1}
    id: row
    all:
      request: GET /spreadsheets/{spreadsheet}/values/{sheet}
      # An empty sheet has a range and no values.
      items: 'range ? [$map(values, function($cells, $index) { {"row": $index + 1, "values": $cells} })]'
      paging: none
