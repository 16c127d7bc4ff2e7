name: Readwise
categories: [documents]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Readwise/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: Access token
    secret: true
    help: Find it at https://readwise.io/access_token
auth:
  apiKey:
    headers:
      Authorization: Token {apiKey}
api: https://readwise.io/api/v2
test: GET /highlights/
