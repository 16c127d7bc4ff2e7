name: Cisco Meraki
categories: [security]
evidence: vendor
sources:
  - https://api.meraki.com/api/v0/openapiSpec
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Cisco Meraki issues to your account for its API.
auth:
  apiKey:
    headers:
      X-Cisco-Meraki-API-Key: "{apiKey}"
api: https://api.meraki.com
