name: AssemblyAI
categories: [ai]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/AssemblyAI/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://www.assemblyai.com/dashboard
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://api.assemblyai.com
test: GET /v2/transcript
