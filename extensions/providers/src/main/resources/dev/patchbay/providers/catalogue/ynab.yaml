name: YNAB
categories: [accounting]
evidence: vendor
sources:
  - https://api.youneedabudget.com/papi/spec-v1-swagger.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/YNAB/Provider.php
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/You%20Need%20A%20Budget/apiDefinition.swagger.json
fields:
  apiKey:
    label: Personal access token
    secret: true
    help: In YNAB, open Account Settings, then Developer Settings.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.ynab.com/v1
test: GET /user
