name: Telnyx
categories: [messaging, telephony]
docs: https://support.telnyx.com/en/articles/4305158-api-keys-and-how-to-use-them
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Telnyx%20SMS/apiDefinition.swagger.json
  - https://raw.githubusercontent.com/team-telnyx/openapi/master/openapi/spec3.yml
fields:
  apiKey:
    label: API key
    secret: true
    help: Telnyx explains how to get it at https://support.telnyx.com/en/articles/4305158-api-keys-and-how-to-use-them
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.telnyx.com/v2
test: GET /balance
