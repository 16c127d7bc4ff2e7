name: Greenhouse Job Board
categories: [recruiting]
docs: https://developers.greenhouse.io
evidence: vendor
sources:
  - https://github.com/grnhse/greenhouse-api-docs
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/greenhouseJobBoard.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  boardToken: The last part of your job board's address.
  apiKey:
    label: API key
    secret: true
    help: In Greenhouse, open Configure, then Dev Center, then API Credential Management.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://boards-api.greenhouse.io/v1/boards/{boardToken}
