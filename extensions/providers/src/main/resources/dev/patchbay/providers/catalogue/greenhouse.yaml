name: Greenhouse
categories: [recruiting]
docs: https://developers.greenhouse.io
setup: Greenhouse needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/greenhouse.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/greenhouseJobBoard.go
auth:
  oauth2:
    authorizeUrl: https://auth.greenhouse.io/authorize
    tokenUrl: https://auth.greenhouse.io/token
api: https://harvest.greenhouse.io
