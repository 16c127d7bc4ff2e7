name: PandaDoc
categories: [signatures]
docs: https://developers.pandadoc.com/reference/about
evidence: vendor
sources:
  - https://github.com/PandaDoc/pandadoc-api-python-client
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developers.pandadoc.com/reference/sandbox.md
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one in PandaDoc's Dev Center. The API must first be enabled under Settings, then API and Integrations.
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
