name: Asana
categories: [projects]
evidence: vendor
sources:
  - https://github.com/Asana/openapi
  - https://raw.githubusercontent.com/Asana/developer-docs/master/defs/asana_oas.yaml
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Asana/Provider.php
fields:
  token:
    label: Personal access token
    secret: true
    help: A personal access token that you create for your Asana account.
auth:
  oauth2:
    authorizeUrl: https://app.asana.com/-/oauth_authorize
    tokenUrl: https://app.asana.com/-/oauth_token
    revocationUrl: https://app.asana.com/-/oauth_revoke
    clientAuthentication: body
  token:
    type: bearer
    token: "{token}"
api:
  url: https://app.asana.com
  paging: {cursor: next_page.offset, parameter: offset}
test: GET /api/1.0/users/me
account:
  request: GET /api/1.0/users/me
  result: data.gid
pickers:
  workspaces:
    request: GET /api/1.0/workspaces
    query: {limit: 100}
    items: data
    value: gid
    label: name
actions:
  listProjects:
    description: List a workspace's projects
    input:
      workspace: {optionsFrom: workspaces}
    request: GET /api/1.0/projects
    query: {workspace: "{workspace}", archived: false, limit: 100}
    items: data
  getTask:
    description: Get a task
    input:
      task: The task's id.
    request: GET /api/1.0/tasks/{task}
    result: data
  createTask:
    description: Add a task to a project
    input:
      project: An id from listProjects.
      name: The task's name.
      notes: {optional: true, multiline: true}
      dueOn: {optional: true, example: "2030-01-31"}
      assignee: {optional: true, help: "A user's id or email address, or me."}
    request: POST /api/1.0/tasks
    body:
      data: {projects: ["{project}"], name: "{name}", notes: "{notes}", due_on: "{dueOn}", assignee: "{assignee}"}
    result: data
  updateTask:
    description: Rename, reschedule or complete a task
    hints: [idempotent]
    input:
      task: The task's id.
      name: {optional: true}
      dueOn: {optional: true, example: "2030-01-31"}
      completed: {type: boolean, optional: true}
    request: PUT /api/1.0/tasks/{task}
    body:
      data: {name: "{name}", due_on: "{dueOn}", completed: "{completed}"}
    result: data
  addComment:
    description: Comment on a task
    input:
      task: The task's id.
      text: {multiline: true, help: Plain text.}
    request: POST /api/1.0/tasks/{task}/stories
    body:
      data: {text: "{text}"}
    result: data
triggers:
  taskChanged:
    description: A task of a project is created or changed
    input:
      project: An id from listProjects.
    poll:
      request: GET /api/1.0/tasks
      query:
        project: "{project}"
        modified_since: "{checkpoint}"
        opt_fields: name,notes,completed,due_on,assignee,modified_at,permalink_url
        limit: 100
      items: data
      id: gid & "@" & modified_at
      checkpoint: modified_at
syncs:
  tasks:
    description: The tasks of one project
    input:
      project: An id from listProjects.
    id: gid
    all:
      request: GET /api/1.0/tasks
      query:
        project: "{project}"
        opt_fields: name,notes,completed,due_on,assignee,modified_at,permalink_url
        limit: 100
      items: data
    changes:
      request: GET /api/1.0/tasks
      query:
        project: "{project}"
        modified_since: "{checkpoint}"
        opt_fields: name,notes,completed,due_on,assignee,modified_at,permalink_url
        limit: 100
      items: data
