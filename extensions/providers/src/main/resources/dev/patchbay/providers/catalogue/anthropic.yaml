name: Anthropic
categories: [ai]
docs: https://docs.anthropic.com/en/api/getting-started#authentication
evidence: vendor
sources:
  - https://github.com/anthropics/anthropic-sdk-python
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/anthropic.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Anthropic/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://console.anthropic.com/account/keys
auth:
  apiKey:
    headers:
      x-api-key: "{apiKey}"
api:
  url: https://api.anthropic.com
  headers:
    anthropic-version: "2023-06-01"
test: GET /v1/models
