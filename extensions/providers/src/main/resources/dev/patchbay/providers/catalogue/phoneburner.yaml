name: PhoneBurner
categories: [sales, telephony]
docs: https://www.phoneburner.com/developer/authentication#web-flow
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/phoneBurner.go
auth:
  oauth2:
    authorizeUrl: https://www.phoneburner.com/oauth/authorize
    tokenUrl: https://www.phoneburner.com/oauth/accesstoken
    clientAuthentication: body
api: https://www.phoneburner.com
