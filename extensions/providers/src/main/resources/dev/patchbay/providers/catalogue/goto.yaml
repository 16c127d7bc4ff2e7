name: GoTo
categories: [telephony, video]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/goTo.go
  - https://developer.citrixonline.com/sites/default/files/citrix/citrix-apis/gototraining.json
auth:
  oauth2:
    authorizeUrl: https://authentication.logmeininc.com/oauth/authorize
    tokenUrl: https://authentication.logmeininc.com/oauth/token
api: https://api.getgo.com
