name: Campaign Monitor
categories: [marketing]
setup: Campaign Monitor needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/campaignMonitor.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/api-evangelist/campaignmonitor/blob/main/authentication/campaignmonitor-authentication.yml
auth:
  oauth2:
    authorizeUrl: https://api.createsend.com/oauth
    tokenUrl: https://api.createsend.com/oauth/token
    clientAuthentication: body
    scopeSeparator: ","
    authorizeParameters:
      type: web_server
api: https://api.createsend.com
