name: Planning Center
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/PlanningCenter/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://api.planningcenteronline.com/oauth/authorize
    tokenUrl: https://api.planningcenteronline.com/oauth/token
    clientAuthentication: body
    scopes: [people]
api: https://api.planningcenteronline.com
test: GET /people/v2/me
