name: Postman
categories: [developer-tools]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Postman/apiDefinition.swagger.json
  - https://gist.githubusercontent.com/MikeRalphson/f5dd7e7e712a4f2caa8f1783f1053dbc/raw/05fb7ae8b877b37d93413a0b8183bf60c2e1bdfe/postman-api.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://web.postman.co/settings/me/api-keys
auth:
  apiKey:
    headers:
      X-API-Key: "{apiKey}"
api: https://api.getpostman.com
test: GET /me
