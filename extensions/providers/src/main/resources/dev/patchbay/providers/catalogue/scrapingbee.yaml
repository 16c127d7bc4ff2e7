name: ScrapingBee
categories: [developer-tools]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/ScrapingBee/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.scrapingbee.com/account/manage/api_key
auth:
  apiKey:
    query:
      api_key: "{apiKey}"
api: https://app.scrapingbee.com/api
test: GET /v1/usage
