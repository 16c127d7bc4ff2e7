name: IT Glue
description: For accounts outside Europe and Australia.
categories: [ticketing, documents]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/ITGlue/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In IT Glue, open Settings, then API Keys.
auth:
  apiKey:
    headers:
      x-api-key: "{apiKey}"
api: https://api.itglue.com
