name: Copy.ai
categories: [ai]
evidence: oneSource
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Copy.ai/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Copy.ai, open a workflow, then its API tab.
auth:
  apiKey:
    headers:
      x-copy-ai-api-key: "{apiKey}"
api: https://api.copy.ai/api
