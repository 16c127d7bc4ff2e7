name: Hub Planner
categories: [projects]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/HubPlanner/apiDefinition.swagger.json
fields:
  apiKey:
    label: API key
    secret: true
    help: In Hub Planner, open the settings, then API.
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://api.hubplanner.com/v1
