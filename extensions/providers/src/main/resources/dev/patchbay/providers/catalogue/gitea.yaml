name: Gitea
description: Repositories and issues on a Gitea server
categories: [developer-tools]
docs: https://docs.gitea.com/development/api-usage
evidence: vendor
sources:
  - The API description that Gitea 1.25 serves at /swagger.v1.json
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Gitea, starting with https://.
  apiKey:
    label: Access token
    secret: true
    help: In Gitea, open Settings, then Applications.
  clientId:
    label: Client ID
    help: In Gitea, open Settings, then Applications, and create an OAuth2 application.
  clientSecret:
    secret: true
    help: Gitea shows it once, when you create the application.
auth:
  apiKey:
    headers:
      Authorization: token {apiKey}
  oauth2:
    authorizeUrl: "{serverUrl}/login/oauth/authorize"
    tokenUrl: "{serverUrl}/login/oauth/access_token"
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    failures:
      - when: error = "unauthorized_client" and $contains(error_description, "token")
        means: reauthorize
    keepAlive: 10d
api:
  url: "{serverUrl}/api/v1"
  paging: link
test: GET /user
account:
  request: GET /user
  result: html_url

actions:
  listIssues:
    description: List the issues of a repository, newest first
    input:
      owner: &owner The user or organization that owns the repository.
      repo: &repo {label: Repository, optionsFrom: repositories}
      state: {options: [open, closed, all], default: open}
      limit: {type: integer, min: 1, max: 50, default: 50}
    request: GET /repos/{owner}/{repo}/issues
    query: {type: issues, state: "{state}", limit: "{limit}"}
    items: $
    result: &issue |
      {"id": id, "number": number, "title": title, "body": body, "state": state,
       "author": user.login, "url": html_url, "updatedAt": updated_at}
  createIssue:
    description: Open an issue
    input:
      owner: *owner
      repo: *repo
      title: One line that says what it is about.
      body: {multiline: true, optional: true, help: Markdown.}
    request: POST /repos/{owner}/{repo}/issues
    body: {title: "{title}", body: "{body}"}
    result: *issue
  updateIssue:
    description: Change, close or reopen an issue
    input:
      owner: *owner
      repo: *repo
      number: {type: integer}
      title: {optional: true}
      body: {multiline: true, optional: true}
      state: {options: [open, closed], optional: true}
    request: PATCH /repos/{owner}/{repo}/issues/{number}
    body: {title: "{title}", body: "{body}", state: "{state}"}
    result: *issue
  addComment:
    description: Comment on an issue or a pull request
    input:
      owner: *owner
      repo: *repo
      number: {type: integer}
      body: {multiline: true, help: Markdown.}
    request: POST /repos/{owner}/{repo}/issues/{number}/comments
    body: {body: "{body}"}
    result: '{"id": id, "url": html_url}'

pickers:
  repositories:
    request: GET /user/repos
    items: $
    value: name
    label: full_name

webhook:
  signature: {header: X-Gitea-Signature}
  id: $headers.`x-gitea-delivery`
triggers:
  issueOpened:
    description: An issue was opened. Subscribing adds a webhook, which takes an administrator of the repository.
    input: {owner: *owner, repo: *repo}
    webhook:
      when: action = "opened" and $exists(issue) and $lowercase(repository.full_name) = $lowercase($input.owner & "/" & $input.repo)
      id: issue.id
      result: 'issue.{"id": id, "number": number, "title": title, "body": body, "author": user.login, "url": html_url}'
      register:
        request: POST /repos/{owner}/{repo}/hooks
        body:
          type: gitea
          active: true
          events: [issues]
          config: {url: "{webhookUrl}", content_type: json, secret: "{webhookSecret}"}
        id: id
      check:
        request: GET /repos/{owner}/{repo}/hooks/{hookId}
        result: active
      unregister: DELETE /repos/{owner}/{repo}/hooks/{hookId}

syncs:
  issues:
    description: The issues of a repository, open and closed
    input: {owner: *owner, repo: *repo}
    every: 15m
    id: id
    all:
      request: GET /repos/{owner}/{repo}/issues
      query: {type: issues, state: all, limit: 50}
      items: $
      result: *issue
    changes:
      request: GET /repos/{owner}/{repo}/issues
      query: {type: issues, state: all, limit: 50, since: "{checkpoint}"}
      items: $
      result: *issue
    webhook:
      when: $exists(issue) and $lowercase(repository.full_name) = $lowercase($input.owner & "/" & $input.repo)
