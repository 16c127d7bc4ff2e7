name: Finch
categories: [hr]
evidence: vendor
sources:
  - https://github.com/Finch-API/finch-api-python
fields:
  apiKey:
    label: Access token
    secret: true
    help: The access token that Finch issued for this employer.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api:
  url: https://api.tryfinch.com
  headers:
    Finch-API-Version: "2020-09-17"
test: GET /introspect
