name: Twitch
categories: [social, video]
evidence: twoSources
sources:
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Twitch/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://id.twitch.tv/oauth2/authorize
    tokenUrl: https://id.twitch.tv/oauth2/token
    clientAuthentication: body
api:
  url: https://api.twitch.tv/helix
  headers:
    Client-Id: "{clientId}"
test: GET /users
