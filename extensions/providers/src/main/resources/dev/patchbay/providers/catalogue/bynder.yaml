name: Bynder
categories: [marketing, storage]
setup: Bynder needs scopes. Name those that your application uses.
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/bynder.go
fields:
  subdomain: The part before .bynder.com in your browser's address bar.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.bynder.com/v6/authentication/oauth2/auth
    tokenUrl: https://{subdomain}.bynder.com/v6/authentication/oauth2/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://{subdomain}.bynder.com/api
