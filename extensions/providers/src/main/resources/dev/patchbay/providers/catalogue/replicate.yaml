name: Replicate
categories: [ai]
evidence: vendor
sources:
  - https://github.com/replicate/replicate-python
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Replicate/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API token
    secret: true
    help: Find it at https://replicate.com/account
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.replicate.com/v1
test: GET /account
