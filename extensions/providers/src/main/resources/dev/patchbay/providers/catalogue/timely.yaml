name: Timely
categories: [time-tracking]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/timely.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://api.timelyapp.com/1.1/oauth/authorize
    tokenUrl: https://api.timelyapp.com/1.1/oauth/token
    clientAuthentication: body
    pkce: false
api: https://api.timelyapp.com
