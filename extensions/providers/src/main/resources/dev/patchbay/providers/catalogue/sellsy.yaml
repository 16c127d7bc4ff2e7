name: Sellsy
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/sellsy.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://login.sellsy.com/oauth2/authorization
    tokenUrl: https://login.sellsy.com/oauth2/access-tokens
    clientAuthentication: body
api: https://api.sellsy.com
