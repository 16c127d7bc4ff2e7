name: Adobe Marketo Engage
categories: [marketing]
docs: https://nation.marketo.com/t5/knowledgebase/how-to-find-your-munchkin-id-for-a-marketo-instance/ta-p/248432
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/marketo.go
fields:
  munchkinId: The part before .mktorest.com in your REST API endpoint.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection. Get it from your Adobe Marketo Engage account. Adobe Marketo Engage's API docs are at https://nation.marketo.com/t5/knowledgebase/how-to-find-your-munchkin-id-for-a-marketo-instance/ta-p/248432
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection. Get it from your Adobe Marketo Engage account. Adobe Marketo Engage's API docs are at https://nation.marketo.com/t5/knowledgebase/how-to-find-your-munchkin-id-for-a-marketo-instance/ta-p/248432
auth:
  clientCredentials:
    tokenUrl: https://{munchkinId}.mktorest.com/identity/oauth/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://{munchkinId}.mktorest.com
