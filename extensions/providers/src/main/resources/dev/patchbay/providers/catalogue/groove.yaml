name: Groove
categories: [support]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/groove.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
auth:
  oauth2:
    authorizeUrl: https://api.groovehq.com/oauth/authorize
    tokenUrl: https://api.groovehq.com/oauth/token
    clientAuthentication: body
api: https://api.groovehq.com
