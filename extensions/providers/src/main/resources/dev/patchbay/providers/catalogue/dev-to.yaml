name: DEV Community
categories: [social]
docs: https://developers.forem.com/api
evidence: twoSources
sources:
  - https://dev.to/openapi.yml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/devto/src/main/java/com/bytechef/component/devto/connection/DevtoConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Forem/apiDefinition.swagger.json
  - https://raw.githubusercontent.com/forem/forem/main/swagger/v1/api_v1.json
  - https://github.com/microsoft/PowerPlatformConnectors/tree/HEAD/independent-publisher-connectors/Forem
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one on the settings page at https://dev.to/settings
auth:
  apiKey:
    headers:
      api-key: "{apiKey}"
api: https://dev.to/api
test: GET /users/me
