name: Wave
categories: [accounting]
evidence: twoSources
sources:
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Wave/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://api.waveapps.com/oauth2/authorize
    tokenUrl: https://api.waveapps.com/oauth2/token/
    clientAuthentication: body
api: https://gql.waveapps.com/graphql/public
