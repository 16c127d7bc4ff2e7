name: Aircall
categories: [telephony]
docs: https://developer.aircall.io/api-references/#authentication
setup: Aircall needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/aircall.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://dashboard.aircall.io/oauth/authorize
    tokenUrl: https://api.aircall.io/v1/oauth/token
    clientAuthentication: body
api: https://api.aircall.io
