name: HighLevel
categories: [crm, marketing]
setup: HighLevel needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/highlevel.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/GoHighLevel/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://marketplace.gohighlevel.com/oauth/chooselocation
    tokenUrl: https://services.leadconnectorhq.com/oauth/token
    clientAuthentication: body
    pkce: false
api: https://services.leadconnectorhq.com
