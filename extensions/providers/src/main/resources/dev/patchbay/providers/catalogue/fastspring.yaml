name: FastSpring
categories: [payments]
docs: https://developer.fastspring.com/reference/getting-started-with-your-api
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/fastSpring.go
fields:
  username:
    label: Username
    help: FastSpring explains how to get it at https://developer.fastspring.com/reference/getting-started-with-your-api
  password:
    label: Password
    secret: true
    help: FastSpring explains how to get it at https://developer.fastspring.com/reference/getting-started-with-your-api
auth:
  basic:
    username: "{username}"
    password: "{password}"
api: https://api.fastspring.com
