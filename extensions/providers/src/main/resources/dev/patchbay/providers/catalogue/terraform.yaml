name: HCP Terraform
categories: [developer-tools]
evidence: vendor
sources:
  - https://github.com/hashicorp/go-tfe
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/terraform/connect.mdx
fields:
  apiKey:
    label: API token
    secret: true
    help: In HCP Terraform, open Settings, then API Tokens.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://app.terraform.io/api/v2
test: GET /account/details
