name: Mautic
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/mautic/src/main/java/com/bytechef/component/mautic/connection/MauticConnection.java
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Mautic, starting with https://.
  username:
    label: Username
    help: What you sign in to Mautic with. Basic authentication must be turned on under Configuration, then API Settings.
  password:
    label: Password
    secret: true
    help: What you sign in to Mautic with. Basic authentication must be turned on under Configuration, then API Settings.
auth:
  basic:
    username: "{username}"
    password: "{password}"
api: "{serverUrl}/api"
