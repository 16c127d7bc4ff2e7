name: Mailjet
categories: [email]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/MailJet/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.mailjet.com/account/api_keys
  secretKey:
    label: Secret key
    secret: true
    help: Find it at https://app.mailjet.com/account/api_keys
auth:
  basic:
    username: "{apiKey}"
    password: "{secretKey}"
api: https://api.mailjet.com
test: GET /v3/REST/message
