name: Moosend
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Moosend/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Moosend, open the settings, then API Key.
auth:
  apiKey:
    query:
      apikey: "{apiKey}"
api: https://api.moosend.com/v3
test: GET /senders/find_all.json
