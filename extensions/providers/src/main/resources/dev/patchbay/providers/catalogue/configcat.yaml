name: ConfigCat
categories: [developer-tools]
evidence: vendor
sources:
  - https://api.configcat.com/docs/v1/swagger.json
fields:
  username:
    label: Username
    help: Find it at https://app.configcat.com/my-account/public-api-credentials
  password:
    label: Password
    secret: true
    help: Find it at https://app.configcat.com/my-account/public-api-credentials
auth:
  basic:
    username: "{username}"
    password: "{password}"
api: https://api.configcat.com
test: GET /v1/me
