name: Snapchat Ads
categories: [marketing]
setup: Snapchat Ads needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/snapchatAds.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://accounts.snapchat.com/login/oauth2/authorize
    tokenUrl: https://accounts.snapchat.com/login/oauth2/access_token
    clientAuthentication: body
    pkce: false
api: https://adsapi.snapchat.com
