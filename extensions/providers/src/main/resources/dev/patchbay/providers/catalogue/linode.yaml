name: Akamai Cloud (Linode)
categories: [developer-tools]
evidence: vendor
sources:
  - https://www.linode.com/docs/api/openapi.yaml
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Linode/Provider.php
fields:
  apiKey:
    label: Personal access token
    secret: true
    help: Find it at https://cloud.linode.com/profile/tokens
auth:
  oauth2:
    authorizeUrl: https://login.linode.com/oauth/authorize
    tokenUrl: https://login.linode.com/oauth/token
    clientAuthentication: body
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.linode.com/v4
test: GET /profile
