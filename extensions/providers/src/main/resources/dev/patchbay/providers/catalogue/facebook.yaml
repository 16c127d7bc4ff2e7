name: Facebook
categories: [social, marketing]
docs: https://developers.facebook.com/docs/whatsapp/business-management-api/get-started
setup: Facebook needs scopes. Name those that your application uses.
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/meta.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://www.facebook.com/v25.0/dialog/oauth
    tokenUrl: https://graph.facebook.com/v25.0/oauth/access_token
    clientAuthentication: body
api: https://graph.facebook.com
