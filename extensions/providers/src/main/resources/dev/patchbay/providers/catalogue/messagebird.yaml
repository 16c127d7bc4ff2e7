name: MessageBird
categories: [messaging]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/MessageBird%20SMS/apiDefinition.swagger.json
fields:
  apiKey:
    label: Access key
    secret: true
    help: In MessageBird, open the dashboard.
auth:
  apiKey:
    headers:
      Authorization: AccessKey {apiKey}
api: https://rest.messagebird.com
test: GET /messages
