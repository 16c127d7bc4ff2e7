name: Mixpanel
description: The export API, for projects in the United States.
categories: [analytics]
evidence: vendor
sources:
  - https://github.com/mixpanel/mixpanel-utils
  - https://developer.mixpanel.com/v0.0-pr-1567/reference/service-accounts
fields:
  username:
    label: Username
    help: In Mixpanel, open your organization's settings, then Service Accounts.
  secret:
    label: Secret
    secret: true
    help: In Mixpanel, open your organization's settings, then Service Accounts.
auth:
  basic:
    username: "{username}"
    password: "{secret}"
api: https://data.mixpanel.com/api
