name: Teamleader Focus
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/teamleader.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Teamleader/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://focus.teamleader.eu/oauth2/authorize
    tokenUrl: https://focus.teamleader.eu/oauth2/access_token
    clientAuthentication: body
api: https://api.focus.teamleader.eu
test: GET /users.me
