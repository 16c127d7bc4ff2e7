name: GitHub
categories: [developer-tools]
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/github/rest-api-description/main/descriptions/api.github.com/api.github.com.json
  - https://github.com/python-social-auth/social-core/blob/HEAD/social_core/backends/github.py
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/github.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/github/src/main/java/com/bytechef/component/github/connection/GithubConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/GitHub%20Utils/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  token:
    label: Access token
    secret: true
    help: A personal access token, from the developer settings of your GitHub account.
auth:
  oauth2:
    authorizeUrl: https://github.com/login/oauth/authorize
    tokenUrl: https://github.com/login/oauth/access_token
    clientAuthentication: body
    keepAlive: 30d
    impliedScopes:
      repo: ["repo:status", repo_deployment, public_repo, "repo:invite", security_events, "admin:repo_hook"]
      "admin:*": ["write:*"]
      "write:*": ["read:*"]
      user: ["read:user", "user:email", "user:follow"]
      project: ["read:project"]
  token:
    type: bearer
    token: "{token}"
api:
  url: https://api.github.com
  alsoAt: https://uploads.github.com
  headers: {Accept: application/vnd.github+json, X-GitHub-Api-Version: "2022-11-28"}
  throttled:
    # The last request of a window succeeds with none remaining, and GraphQL refuses with a 200.
    - when: $headers.`x-ratelimit-remaining` = "0" and ($status in [403, 429] or "RATE_LIMITED" in errors.type)
      until: $headers.`x-ratelimit-reset`
      wait: 1m
    - when: $status in [403, 429] and ($exists($headers.`retry-after`) or $contains($text, "secondary rate"))
      wait: 1m
  paging: link
test: GET /user
account:
  request: GET /user
  result: id
