name: Google Gemini
categories: [ai]
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Google%20Gemini/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Create one in Google AI Studio.
auth:
  apiKey:
    query:
      key: "{apiKey}"
api: https://generativelanguage.googleapis.com
