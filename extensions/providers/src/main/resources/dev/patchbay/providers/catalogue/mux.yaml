name: Mux
categories: [video]
evidence: vendor
sources:
  - https://docs.mux.com/api-spec.json
  - https://www.mux.com/docs/api-reference/system/utilities/get-whoami.md
fields:
  tokenId:
    label: Token id
    help: Find it at https://dashboard.mux.com/settings/access-tokens
  tokenSecret:
    label: Token secret
    secret: true
    help: Find it at https://dashboard.mux.com/settings/access-tokens
auth:
  basic:
    username: "{tokenId}"
    password: "{tokenSecret}"
api: https://api.mux.com
test: GET /system/v1/whoami
