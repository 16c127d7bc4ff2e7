name: DeepL
categories: [ai]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/DeepL/apiDefinition.swagger.json
fields:
  plan:
    help: Your DeepL API plan.
    options:
      api.deepl.com: Pro
      api-free.deepl.com: Free
    default: api.deepl.com
  apiKey:
    label: API key
    secret: true
    help: Find it at https://www.deepl.com/pro-account/
auth:
  apiKey:
    headers:
      Authorization: DeepL-Auth-Key {apiKey}
api: https://{plan}/v2
test: GET /glossary-language-pairs
