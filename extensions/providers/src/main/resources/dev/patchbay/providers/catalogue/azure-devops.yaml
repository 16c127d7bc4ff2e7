name: Azure DevOps
categories: [projects, developer-tools]
evidence: vendor
sources:
  - https://github.com/microsoft/azure-devops-node-api
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  organization: The name after dev.azure.com/ in your browser's address bar.
  apiKey:
    label: Personal access token
    secret: true
    help: The personal access token that Azure DevOps issues to your account for its API.
auth:
  apiKey:
    type: basic
    username: PAT
    password: "{apiKey}"
api: https://dev.azure.com/{organization}
