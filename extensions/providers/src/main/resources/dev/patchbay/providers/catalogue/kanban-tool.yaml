name: Kanban Tool
categories: [projects]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Kanban%20Tool/apiDefinition.swagger.json
fields:
  subdomain: The part before .kanbantool.com in your browser's address bar.
  apiKey:
    label: API token
    secret: true
    help: The API token that Kanban Tool issues to your account for its API.
auth:
  apiKey:
    query:
      api_token: "{apiKey}"
api: https://{subdomain}.kanbantool.com
