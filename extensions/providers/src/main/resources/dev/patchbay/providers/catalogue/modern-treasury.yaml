name: Modern Treasury
categories: [payments]
docs: https://docs.moderntreasury.com
evidence: vendor
sources:
  - https://github.com/Modern-Treasury/modern-treasury-python
fields:
  organizationId:
    label: Organization id
    help: Get it from your Modern Treasury account. Modern Treasury's API docs are at https://docs.moderntreasury.com
  apiKey:
    label: API key
    secret: true
    help: Get it from your Modern Treasury account. Modern Treasury's API docs are at https://docs.moderntreasury.com
auth:
  basic:
    username: "{organizationId}"
    password: "{apiKey}"
api: https://app.moderntreasury.com
test: GET /api/ping
