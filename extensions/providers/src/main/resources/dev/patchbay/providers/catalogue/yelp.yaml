name: Yelp
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Yelp/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://www.yelp.com/developers/v3/manage_app
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.yelp.com
