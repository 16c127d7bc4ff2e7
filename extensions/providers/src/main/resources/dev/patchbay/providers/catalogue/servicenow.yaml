name: ServiceNow
categories: [ticketing]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/serviceNow.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/custom-connectors/ServiceNow/apiDefinition.swagger.json
fields:
  subdomain: The part before .service-now.com in your browser's address bar.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection. In ServiceNow, open System OAuth, then Application Registry.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection. In ServiceNow, open System OAuth, then Application Registry.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.service-now.com/oauth_auth.do
    tokenUrl: https://{subdomain}.service-now.com/oauth_token.do
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://{subdomain}.service-now.com
