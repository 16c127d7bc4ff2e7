name: Dynatrace
categories: [monitoring]
docs: https://www.dynatrace.com/support/help/dynatrace-api/basics/dynatrace-api-authentication
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Dynatrace/apiDefinition.swagger.json
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Dynatrace, starting with https://.
  apiKey:
    label: Access token
    secret: true
    help: Dynatrace explains how to get it at https://www.dynatrace.com/support/help/dynatrace-api/basics/dynatrace-api-authentication
auth:
  apiKey:
    headers:
      Authorization: Api-Token {apiKey}
api: "{serverUrl}"
