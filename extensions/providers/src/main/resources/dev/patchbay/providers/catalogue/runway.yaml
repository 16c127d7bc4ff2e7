name: Runway
categories: [ai]
docs: https://docs.dev.runwayml.com
evidence: vendor
sources:
  - https://github.com/runwayml/sdk-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Runway account. Runway's API docs are at https://docs.dev.runwayml.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api:
  url: https://api.dev.runwayml.com
  headers:
    X-Runway-Version: "2024-11-06"
test: GET /v1/organization
