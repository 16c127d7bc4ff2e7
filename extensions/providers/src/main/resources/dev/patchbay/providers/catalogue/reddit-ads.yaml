name: Reddit Ads
categories: [marketing]
setup: Reddit Ads needs scopes. Name those that your application uses.
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/redditAds.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://www.reddit.com/api/v1/authorize
    tokenUrl: https://www.reddit.com/api/v1/access_token
    authorizeParameters:
      duration: permanent
api: https://ads-api.reddit.com
