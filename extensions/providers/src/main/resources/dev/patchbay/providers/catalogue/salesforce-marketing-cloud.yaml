name: Salesforce Marketing Cloud
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/salesforceMarketing.go
fields:
  subdomain: The part before .rest.marketingcloudapis.com in your REST base URI.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  clientCredentials:
    tokenUrl: https://{subdomain}.auth.marketingcloudapis.com/v2/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://{subdomain}.rest.marketingcloudapis.com
