name: NetSuite
categories: [accounting]
docs: https://docs.oracle.com/en/cloud/saas/netsuite/ns-online-help/section_157771733782.html#procedure_157838925981
setup: NetSuite needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/netsuite.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/netsuiteM2M.go
fields:
  accountId: The part before .app.netsuite.com in your browser's address bar.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection. In NetSuite, open Setup, then Integration, then Manage Integrations.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection. In NetSuite, open Setup, then Integration, then Manage Integrations.
auth:
  oauth2:
    authorizeUrl: https://{accountId}.app.netsuite.com/app/login/oauth2/authorize.nl
    tokenUrl: https://{accountId}.suitetalk.api.netsuite.com/services/rest/auth/oauth2/v1/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
api: https://{accountId}.suitetalk.api.netsuite.com/services/rest
