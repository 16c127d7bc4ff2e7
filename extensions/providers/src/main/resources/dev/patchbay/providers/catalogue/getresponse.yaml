name: GetResponse
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/getResponse.go
auth:
  oauth2:
    authorizeUrl: https://app.getresponse.com/oauth2_authorize.html
    tokenUrl: https://api.getresponse.com/v3/token
api: https://api.getresponse.com
