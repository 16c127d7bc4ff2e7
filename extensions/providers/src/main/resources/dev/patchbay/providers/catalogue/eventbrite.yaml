name: Eventbrite
categories: [marketing]
evidence: twoSources
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Eventbrite/Provider.php
auth:
  oauth2:
    authorizeUrl: https://www.eventbrite.com/oauth/authorize
    tokenUrl: https://www.eventbrite.com/oauth/token
    clientAuthentication: body
api: https://www.eventbriteapi.com/v3
test: GET /users/me/
