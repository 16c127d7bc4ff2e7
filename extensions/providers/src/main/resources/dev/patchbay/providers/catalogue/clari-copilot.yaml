name: Clari Copilot
categories: [sales]
docs: https://api-doc.copilot.clari.com/
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/clariCopilot.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: In the settings of your Copilot workspace.
  apiPassword:
    secret: true
    help: In the settings of your Copilot workspace, beside the API key.
auth:
  apiKey:
    headers:
      X-Api-Key: "{apiKey}"
      X-Api-Password: "{apiPassword}"
api: https://rest-api.copilot.clari.com
