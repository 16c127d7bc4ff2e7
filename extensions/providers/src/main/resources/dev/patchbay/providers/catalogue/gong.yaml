name: Gong
categories: [sales]
setup: Gong needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/gong.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://app.gong.io/oauth2/authorize
    tokenUrl: https://app.gong.io/oauth2/generate-customer-token
    pkce: false
extras:
  api_base_url_for_customer: https://([a-z0-9-]+\.)?api\.gong\.io/?
api: "{api_base_url_for_customer}"
