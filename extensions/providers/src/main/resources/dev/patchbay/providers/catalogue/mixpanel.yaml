name: Mixpanel
description: The export API, for projects in the United States.
categories: [analytics]
evidence: vendor
sources:
  - https://github.com/mixpanel/mixpanel-utils
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/mixpanel/connect.mdx
fields:
  username:
    label: Username
    help: In Mixpanel, open Service Accounts.
  secret:
    label: Secret
    secret: true
    help: In Mixpanel, open Service Accounts.
auth:
  basic:
    username: "{username}"
    password: "{secret}"
api: https://data.mixpanel.com/api
