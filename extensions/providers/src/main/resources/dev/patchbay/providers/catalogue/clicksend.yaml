name: ClickSend
categories: [messaging]
evidence: vendor
sources:
  - https://clicksend.docs.apiary.io/api-description-document
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/ClickSend/clicksend-mcp-server
fields:
  username:
    label: Username
    help: Find it at https://dashboard.clicksend.com/account/subaccounts
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dashboard.clicksend.com/account/subaccounts
auth:
  basic:
    username: "{username}"
    password: "{apiKey}"
api: https://rest.clicksend.com/v3
test: GET /account
