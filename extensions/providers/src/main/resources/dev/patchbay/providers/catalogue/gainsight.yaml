name: Gainsight
categories: [crm]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/gainsight.go
fields:
  subdomain: The part before .gainsightcloud.com in your browser's address bar.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.gainsightcloud.com/v1/authorize
    tokenUrl: https://{subdomain}.gainsightcloud.com/v1/users/oauth/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://{subdomain}.gainsightcloud.com
