name: Vonage
categories: [messaging]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Vonage/apiDefinition.swagger.json
  - https://raw.githubusercontent.com/nexmo/api-specification/master/definitions/account.yml
fields:
  apiKey:
    label: API key
    secret: true
    help: In Vonage, open the dashboard.
  apiSecret:
    label: API secret
    secret: true
    help: In Vonage, open the dashboard.
auth:
  basic:
    username: "{apiKey}"
    password: "{apiSecret}"
api: https://api.nexmo.com
