name: FreshBooks
categories: [accounting]
evidence: vendor
sources:
  - https://github.com/freshbooks/freshbooks-python-sdk
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://auth.freshbooks.com/oauth/authorize
    tokenUrl: https://api.freshbooks.com/auth/oauth/token
    clientAuthentication: body
api: https://api.freshbooks.com
