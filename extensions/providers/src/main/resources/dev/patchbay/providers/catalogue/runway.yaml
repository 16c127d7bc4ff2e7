name: Runway
categories: [ai]
docs: https://docs.dev.runwayml.com
evidence: vendor
sources:
  - https://github.com/runwayml/sdk-python
  - https://github.com/runwayml/runway-api-mcp-server
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dev.runwayml.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api:
  url: https://api.dev.runwayml.com
  headers:
    X-Runway-Version: "2024-11-06"
test: GET /v1/organization
