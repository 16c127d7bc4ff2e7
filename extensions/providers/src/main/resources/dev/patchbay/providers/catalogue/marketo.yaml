name: Adobe Marketo Engage
categories: [marketing]
docs: https://nation.marketo.com/t5/knowledgebase/how-to-find-your-munchkin-id-for-a-marketo-instance/ta-p/248432
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/marketo.go
  - https://experienceleague.adobe.com/docs/marketo/using/product-docs/administration/additional-integrations/create-a-custom-service-for-use-with-rest-api.html
fields:
  munchkinId: The part before .mktorest.com in your REST API endpoint.
  clientId:
    label: Client id
    help: In Marketo, open Admin, then LaunchPoint, then View Details of your custom service.
  clientSecret:
    label: Client secret
    secret: true
    help: In Marketo, open Admin, then LaunchPoint, then View Details of your custom service.
auth:
  clientCredentials:
    tokenUrl: https://{munchkinId}.mktorest.com/identity/oauth/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://{munchkinId}.mktorest.com
