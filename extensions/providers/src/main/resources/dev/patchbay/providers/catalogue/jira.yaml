name: Jira
categories: [ticketing, projects]
extends: atlassian
evidence: twoSources
sources:
  - https://developer.atlassian.com/cloud/jira/platform/swagger-v3.v3.json
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/jira/src/main/java/com/bytechef/component/jira/connection/JiraConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/atlassian.go
  - https://github.com/ballerina-platform/module-ballerinax-jira
fields:
  cloudId:
    optional: true
    help: Leave it empty unless you grant access to several sites. The connection then lists their ids under sites.
auth:
  oauth2:
    scopes: ["read:jira-user", "read:jira-work", "write:jira-work"]
api:
  url: https://api.atlassian.com/ex/jira/{cloudId}
  paging: {cursor: nextPageToken, parameter: nextPageToken}
pickers:
  projects:
    request: GET /rest/api/3/project/search
    query: {query: "{search}"}
    items: values
    paging: {offset: startAt, more: $not(isLast)}
    value: key
    label: name
actions:
  searchIssues:
    description: Find issues with a JQL query
    input:
      jql: {help: The whole query., example: project = ABC AND status = Done}
    request: GET /rest/api/3/search/jql
    query: {jql: "{jql}", fields: "*navigable", maxResults: 50}
    items: issues
  getIssue:
    description: Get an issue
    input:
      issue: {help: The issue's key or id., example: ABC-123}
    request: GET /rest/api/3/issue/{issue}
  createIssue:
    description: Create an issue
    input:
      project: {optionsFrom: projects, example: ABC}
      type: {default: Task, help: The name of an issue type in that project.}
      summary: One line that says what the issue is about.
      description: {optional: true, multiline: true, help: Plain text.}
    request: POST /rest/api/3/issue
    body:
      fields:
        project: {key: "{project}"}
        issuetype: {name: "{type}"}
        summary: "{summary}"
        description: >-
          {{ description ? {"type": "doc", "version": 1, "content":
          [{"type": "paragraph", "content": [{"type": "text", "text": description}]}] } }}
  updateIssue:
    description: Change some fields of an issue
    hints: [idempotent]
    input:
      issue: {help: The issue's key or id., example: ABC-123}
      fields: {type: object, help: "New values by their fields' ids, such as summary."}
    request: PUT /rest/api/3/issue/{issue}
    body: {fields: "{fields}"}
  addComment:
    description: Comment on an issue
    input:
      issue: {help: The issue's key or id., example: ABC-123}
      text: {multiline: true, help: Plain text.}
    request: POST /rest/api/3/issue/{issue}/comment
    body:
      body:
        type: doc
        version: 1
        content: [{type: paragraph, content: [{type: text, text: "{text}"}]}]
  listTransitions:
    description: List the transitions that an issue can take now
    input:
      issue: {help: The issue's key or id., example: ABC-123}
    request: GET /rest/api/3/issue/{issue}/transitions
    items: transitions
    paging: none
  transitionIssue:
    description: Move an issue to another status
    input:
      issue: {help: The issue's key or id., example: ABC-123}
      transition: An id from listTransitions.
    request: POST /rest/api/3/issue/{issue}/transitions
    body:
      transition: {id: "{transition}"}
triggers:
  issueChanged:
    description: An issue is created or changed
    input:
      project: {optionsFrom: projects, pattern: '\w+', example: ABC}
    poll:
      request: GET /rest/api/3/search/jql
      query:
        # JQL reads a date in the user's time zone, so the time goes as epoch milliseconds.
        jql: project = "{project}" AND updated >= {{ $string($toMillis($checkpoint)) }} ORDER BY updated ASC
        fields: "*navigable"
        maxResults: 100
      items: issues
      id: id & "@" & fields.updated
      # Jira writes an offset without its colon.
      checkpoint: $substring(fields.updated, 0, 26) & ":" & $substring(fields.updated, 26)
syncs:
  issues:
    description: The issues of one project
    input:
      project: {optionsFrom: projects, pattern: '\w+', example: ABC}
    id: id
    ignore: [fields.lastViewed]
    all:
      request: GET /rest/api/3/search/jql
      query: {jql: 'project = "{project}" ORDER BY created ASC', fields: "*navigable", maxResults: 100}
      items: issues
    changes:
      request: GET /rest/api/3/search/jql
      query:
        jql: project = "{project}" AND updated >= {{ $string($toMillis($checkpoint)) }} ORDER BY created ASC
        fields: "*navigable"
        maxResults: 100
      items: issues
