name: Confluence
categories: [documents]
extends: atlassian
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/atlassian.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/jira/src/main/java/com/bytechef/component/jira/connection/JiraConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
fields:
  cloudId:
    optional: true
    help: Leave it empty unless you grant access to several sites. The connection then lists their ids under sites.
api:
  url: https://api.atlassian.com/ex/confluence/{cloudId}
