name: Constant Contact
categories: [marketing]
setup: Constant Contact needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/constantContact.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/ConstantContact/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://authz.constantcontact.com/oauth2/default/v1/authorize
    tokenUrl: https://authz.constantcontact.com/oauth2/default/v1/token
    clientAuthentication: basicUnencoded
    pkce: false
api: https://api.cc.email/v3
