name: Businessmap
categories: [projects]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Kanbanize/apiDefinition.swagger.json
fields:
  subdomain: The part before .kanbanize.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: In the details of your Businessmap user account.
auth:
  apiKey:
    headers:
      apikey: "{apiKey}"
api: https://{subdomain}.kanbanize.com
test: GET /api/v2/boards
