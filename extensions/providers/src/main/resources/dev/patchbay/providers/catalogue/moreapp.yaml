name: MoreApp
categories: [forms]
docs: https://docs.moreapp.com/docs/developer-docs/b6b6c2d4906e9-authentication
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/MoreApp%20Forms/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: MoreApp explains how to get it at https://docs.moreapp.com/docs/developer-docs/b6b6c2d4906e9-authentication
auth:
  apiKey:
    headers:
      x-api-key: "{apiKey}"
api: https://api.moreapp.com
