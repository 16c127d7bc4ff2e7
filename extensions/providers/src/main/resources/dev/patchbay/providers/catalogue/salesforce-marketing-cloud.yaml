name: Salesforce Marketing Cloud
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/salesforceMarketing.go
  - https://developer.salesforce.com/docs/marketing/marketing-cloud/guide/mc-dev-setup-enhanced.md
  - https://developer.salesforce.com/docs/atlas.en-us.mc-app-development.meta/mc-app-dev%20elopment/index.htm
fields:
  subdomain: The part before .rest.marketingcloudapis.com in your REST base URI.
  clientId:
    label: Client id
    help: In Marketing Cloud, open Setup, then Apps, then Installed Packages. Use a package with a server-to-server API integration.
  clientSecret:
    label: Client secret
    secret: true
    help: In Marketing Cloud, open Setup, then Apps, then Installed Packages. Use a package with a server-to-server API integration.
auth:
  clientCredentials:
    tokenUrl: https://{subdomain}.auth.marketingcloudapis.com/v2/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://{subdomain}.rest.marketingcloudapis.com
