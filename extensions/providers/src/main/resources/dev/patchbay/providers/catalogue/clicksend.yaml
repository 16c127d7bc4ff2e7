name: ClickSend
categories: [messaging]
evidence: vendor
sources:
  - https://clicksend.docs.apiary.io/api-description-document
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/clicksend/connect.mdx
fields:
  username:
    label: Username
    help: In ClickSend, open API Credentials.
  apiKey:
    label: API key
    secret: true
    help: In ClickSend, open API Credentials.
auth:
  basic:
    username: "{username}"
    password: "{apiKey}"
api: https://rest.clicksend.com/v3
test: GET /account
