name: Hetzner Cloud
categories: [developer-tools]
evidence: vendor
sources:
  - https://docs.hetzner.cloud/spec.json
fields:
  apiKey:
    label: API token
    secret: true
    help: In Hetzner Cloud, open Security, then API Tokens.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.hetzner.cloud/v1
test: GET /servers
