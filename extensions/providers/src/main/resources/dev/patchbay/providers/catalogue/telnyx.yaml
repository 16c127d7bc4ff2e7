name: Telnyx
categories: [messaging, telephony]
docs: https://support.telnyx.com/en/articles/4305158-api-keys-and-how-to-use-them
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Telnyx%20SMS/apiDefinition.swagger.json
  - https://raw.githubusercontent.com/team-telnyx/openapi/master/openapi/spec3.yml
  - https://github.com/team-telnyx/telnyx-mcp-server
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://portal.telnyx.com/#/api-key
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.telnyx.com/v2
test: GET /balance
