name: HCP Terraform
categories: [developer-tools]
evidence: vendor
sources:
  - https://github.com/hashicorp/go-tfe
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developer.hashicorp.com/terraform/cloud-docs/users-teams-organizations/api-tokens
fields:
  apiKey:
    label: API token
    secret: true
    help: HCP Terraform explains how to get it at https://developer.hashicorp.com/terraform/cloud-docs/users-teams-organizations/api-tokens
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://app.terraform.io/api/v2
test: GET /account/details
