name: Vtiger
categories: [crm]
docs: https://help.vtiger.com/faq/140159403-What-is-Access-Key
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/vtiger/src/main/java/com/bytechef/component/vtiger/connection/VTigerConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/vtiger.go
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Vtiger, starting with https://.
  username: The user name or email address that you sign in to Vtiger with.
  apiKey:
    label: Access key
    secret: true
    help: Vtiger explains how to get it at https://help.vtiger.com/faq/140159403-What-is-Access-Key
auth:
  basic:
    username: "{username}"
    password: "{apiKey}"
api: "{serverUrl}/restapi/v1/vtiger/default"
