name: Africa's Talking
categories: [messaging]
docs: https://developers.africastalking.com
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Africa's%20Talking%20SMS/apiDefinition.swagger.json
  - https://github.com/AfricasTalkingLtd/africastalking-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it in your dashboard at https://account.africastalking.com/
auth:
  apiKey:
    headers:
      apiKey: "{apiKey}"
api: https://api.africastalking.com
