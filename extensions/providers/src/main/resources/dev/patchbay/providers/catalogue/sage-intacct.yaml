name: Sage Intacct
categories: [accounting]
docs: https://developer.sage.com/intacct/docs/developer-portal/getting-started/quick-start
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/sageIntacct.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://api.intacct.com/ia/api/v1/oauth2/authorize
    tokenUrl: https://api.intacct.com/ia/api/v1/oauth2/token
    clientAuthentication: body
api: https://api.intacct.com
