name: ChartMogul
categories: [payments, analytics]
docs: https://dev.chartmogul.com/docs/authentication
evidence: vendor
sources:
  - https://github.com/chartmogul/chartmogul-python
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/chartMogul.go
  - https://github.com/chartmogul/chartmogul-node
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it in the administration section of ChartMogul.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://api.chartmogul.com/v1
test: GET /ping
