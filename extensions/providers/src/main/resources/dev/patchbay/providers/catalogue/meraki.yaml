name: Cisco Meraki
categories: [security]
evidence: vendor
sources:
  - https://api.meraki.com/api/v0/openapiSpec
fields:
  apiKey:
    label: API key
    secret: true
    help: In Cisco Meraki, open Organization, then API.
auth:
  apiKey:
    headers:
      X-Cisco-Meraki-API-Key: "{apiKey}"
api: https://api.meraki.com
