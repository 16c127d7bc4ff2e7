name: Linear
categories: [ticketing, projects]
evidence: twoSources
sources:
  - https://github.com/linear/linear
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/linear/src/main/java/com/bytechef/component/linear/connection/LinearConnection.java
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Linear/Provider.php
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/linear.go
fields:
  apiKey:
    label: API key
    secret: true
    help: A personal API key, which you create in Linear's settings.
auth:
  oauth2:
    authorizeUrl: https://linear.app/oauth/authorize
    tokenUrl: https://api.linear.app/oauth/token
    revocationUrl: https://api.linear.app/oauth/revoke
    clientAuthentication: body
    scopes: [read, write]
    scopeSeparator: ","
  apiKey:
    headers: {Authorization: "{apiKey}"}
api:
  url: https://api.linear.app
  failedWhen: $exists(errors[0].message) and ($not($exists(data)) or data = null)
  tokenRejectedWhen: '"AUTHENTICATION_ERROR" in errors.extensions.code'
  throttled:
    - when: $status >= 300 and "RATELIMITED" in errors.extensions.code
      until: $number($headers.`x-ratelimit-requests-reset`) / 1000
      wait: 1m
  paging: {cursor: data.list.pageInfo.endCursor, more: data.list.pageInfo.hasNextPage}
test:
  request: POST /graphql
  graphql: query { viewer { id name } }
account:
  request: POST /graphql
  graphql: query { organization { id name } }
  result: data.organization.id
pickers:
  teams:
    request: POST /graphql
    graphql: |
      query ($after: String) {
        list: teams(first: 100, after: $after) { nodes { id name } pageInfo { endCursor hasNextPage } }
      }
    variables: {after: "{cursor}"}
    items: data.list.nodes
    value: id
    label: name
actions:
  searchIssues:
    description: Find issues by their text
    hints: [readOnly, idempotent]
    input:
      text: What to look for.
    request: POST /graphql
    graphql: |
      query ($term: String!, $after: String) {
        list: searchIssues(term: $term, first: 50, after: $after) {
          nodes { id identifier title url state { name } }
          pageInfo { endCursor hasNextPage }
        }
      }
    variables: {term: "{text}", after: "{cursor}"}
    items: data.list.nodes
  getIssue:
    description: Get an issue
    hints: [readOnly, idempotent]
    input:
      issue: {help: The issue's identifier or id., example: ENG-123}
    request: POST /graphql
    graphql: |
      query ($id: String!) {
        issue(id: $id) { id identifier title description url priority state { id name } assignee { id name } }
      }
    variables: {id: "{issue}"}
    result: data.issue
  createIssue:
    description: Create an issue
    input:
      team: {optionsFrom: teams}
      title: One line that says what the issue is about.
      description: {optional: true, multiline: true, help: Markdown.}
    request: POST /graphql
    graphql: |
      mutation ($input: IssueCreateInput!) { issueCreate(input: $input) { issue { id identifier title url } } }
    variables:
      input: {teamId: "{team}", title: "{title}", description: "{description}"}
    result: data.issueCreate.issue
  updateIssue:
    description: Change an issue's title, state or assignee
    input:
      issue: {help: The issue's identifier or id., example: ENG-123}
      title: {optional: true}
      state: {optional: true, help: The id of one of the team's workflow states.}
      assignee: {optional: true, help: A user's id.}
    request: POST /graphql
    graphql: |
      mutation ($id: String!, $input: IssueUpdateInput!) {
        issueUpdate(id: $id, input: $input) { issue { id identifier title url } }
      }
    variables:
      id: "{issue}"
      input: {title: "{title}", stateId: "{state}", assigneeId: "{assignee}"}
    idempotent: true
    result: data.issueUpdate.issue
  addComment:
    description: Comment on an issue
    input:
      issue: {help: The issue's identifier or id., example: ENG-123}
      text: {multiline: true, help: Markdown.}
    request: POST /graphql
    graphql: |
      mutation ($input: CommentCreateInput!) { commentCreate(input: $input) { comment { id url } } }
    variables:
      input: {issueId: "{issue}", body: "{text}"}
    result: data.commentCreate.comment
triggers:
  issueCreated:
    description: An issue is created in a team
    input:
      team: {optionsFrom: teams}
    poll:
      request: POST /graphql
      graphql: |
        query ($team: ID, $since: DateTimeOrDuration, $after: String) {
          list: issues(first: 100, after: $after, filter: {team: {id: {eq: $team}}, createdAt: {gte: $since}}) {
            nodes { id identifier title description url createdAt }
            pageInfo { endCursor hasNextPage }
          }
        }
      variables: {team: "{team}", since: "{checkpoint}", after: "{cursor}"}
      items: data.list.nodes
      id: id
      checkpoint: createdAt
syncs:
  issues:
    description: All issues, the archived ones too
    id: id
    all:
      request: POST /graphql
      graphql: |
        query ($after: String) {
          list: issues(first: 100, after: $after, includeArchived: true) {
            nodes { id identifier title description url priority updatedAt archivedAt trashed state { id name } team { id } }
            pageInfo { endCursor hasNextPage }
          }
        }
      variables: {after: "{cursor}"}
      items: data.list.nodes
      when: $not(trashed = true)
    changes:
      request: POST /graphql
      graphql: |
        query ($since: DateTimeOrDuration, $after: String) {
          list: issues(first: 100, after: $after, includeArchived: true, filter: {updatedAt: {gte: $since}}) {
            nodes { id identifier title description url priority updatedAt archivedAt trashed state { id name } team { id } }
            pageInfo { endCursor hasNextPage }
          }
        }
      variables: {since: "{checkpoint}", after: "{cursor}"}
      items: data.list.nodes
      deletedWhen: trashed = true
