name: Africa's Talking
categories: [messaging]
docs: https://developers.africastalking.com
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Africa's%20Talking%20SMS/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Africa's Talking account. Africa's Talking's API docs are at https://developers.africastalking.com
auth:
  apiKey:
    headers:
      apiKey: "{apiKey}"
api: https://api.africastalking.com
