name: Help Scout
categories: [support]
docs: https://developer.helpscout.com/mailbox-api/overview/authentication/
evidence: vendor
sources:
  - https://github.com/helpscout/helpscout-api-php
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/helpScoutMailbox.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection. Help Scout explains how to get it at https://developer.helpscout.com/mailbox-api/overview/authentication/
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection. Help Scout explains how to get it at https://developer.helpscout.com/mailbox-api/overview/authentication/
auth:
  clientCredentials:
    tokenUrl: https://api.helpscout.net/v2/oauth2/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://api.helpscout.net/v2
test: GET /mailboxes
