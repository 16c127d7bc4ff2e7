name: DigitalOcean
categories: [developer-tools]
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/digitalocean/openapi/main/specification/DigitalOcean-public.v2.yaml
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/DigitalOcean/Provider.php
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: Personal access token
    secret: true
    help: Find it at https://cloud.digitalocean.com/account/api/tokens
auth:
  oauth2:
    authorizeUrl: https://cloud.digitalocean.com/v1/oauth/authorize
    tokenUrl: https://cloud.digitalocean.com/v1/oauth/token
    clientAuthentication: body
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.digitalocean.com/v2
