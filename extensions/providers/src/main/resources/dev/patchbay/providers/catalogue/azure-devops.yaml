name: Azure DevOps
categories: [projects, developer-tools]
evidence: vendor
sources:
  - https://github.com/microsoft/azure-devops-node-api
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://learn.microsoft.com/en-us/training/modules/use-application-lifecycle/5-connect-devops-tokens
fields:
  organization: The name after dev.azure.com/ in your browser's address bar.
  apiKey:
    label: Personal access token
    secret: true
    help: In Azure DevOps, open the user settings beside your picture, then Personal access tokens.
auth:
  apiKey:
    type: basic
    username: PAT
    password: "{apiKey}"
api: https://dev.azure.com/{organization}
