name: Jenkins
categories: [developer-tools]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/jenkins/src/main/java/com/bytechef/component/jenkins/connection/JenkinsConnection.java
  - https://github.com/jenkinsci/mcp-server-plugin
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Jenkins, starting with https://.
  username: The name that you sign in to Jenkins with.
  apiToken:
    label: API token
    secret: true
    help: In Jenkins, click your user icon, then Security, and add a token.
auth:
  basic:
    username: "{username}"
    password: "{apiToken}"
api: "{serverUrl}"
