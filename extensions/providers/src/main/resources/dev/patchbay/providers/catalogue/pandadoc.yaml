name: PandaDoc
categories: [signatures]
docs: https://developers.pandadoc.com/reference/about
evidence: vendor
sources:
  - https://github.com/PandaDoc/pandadoc-api-python-client
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your PandaDoc account. PandaDoc's API docs are at https://developers.pandadoc.com/reference/about
auth:
  oauth2:
    authorizeUrl: https://app.pandadoc.com/oauth2/authorize
    tokenUrl: https://api.pandadoc.com/oauth2/access_token
    clientAuthentication: body
  apiKey:
    headers:
      Authorization: API-Key {apiKey}
api: https://api.pandadoc.com
test: GET /public/v1/members/current
