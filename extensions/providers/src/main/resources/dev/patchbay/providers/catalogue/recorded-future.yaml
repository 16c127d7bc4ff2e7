name: Recorded Future
categories: [security]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/RecordedFuture/apiDefinition.swagger.json
fields:
  apiKey:
    label: API token
    secret: true
    help: In Recorded Future, open User Settings, then API Access.
auth:
  apiKey:
    headers:
      X-RFToken: "{apiKey}"
api: https://api.recordedfuture.com/v2
