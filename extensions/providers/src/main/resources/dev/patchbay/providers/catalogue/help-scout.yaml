name: Help Scout
categories: [support]
docs: https://developer.helpscout.com/mailbox-api/overview/authentication/
evidence: vendor
sources:
  - https://github.com/helpscout/helpscout-api-php
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/helpScoutMailbox.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developer.helpscout.com/mailbox-api/overview/authentication
fields:
  clientId:
    label: Client id
    help: In Help Scout, open Your Profile, then My apps, and create an app. Use its id and secret.
  clientSecret:
    label: Client secret
    secret: true
    help: In Help Scout, open Your Profile, then My apps, and create an app. Use its id and secret.
auth:
  clientCredentials:
    tokenUrl: https://api.helpscout.net/v2/oauth2/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://api.helpscout.net/v2
test: GET /users/me
