name: Quickbase
categories: [spreadsheets]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Quickbase/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: User token
    secret: true
    help: In Quickbase, open the preferences, then Manage User Tokens.
  realm: The host name in your browser's address bar while you use Quickbase.
auth:
  apiKey:
    headers:
      Authorization: QB-USER-TOKEN {apiKey}
api:
  url: https://api.quickbase.com/v1
  headers:
    QB-Realm-Hostname: "{realm}"
