name: Atlassian
categories: [projects]
evidence: twoSources
sources:
  - https://developer.atlassian.com/cloud/jira/platform/swagger-v3.v3.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/atlassian.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/jira/src/main/java/com/bytechef/component/jira/connection/JiraConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
auth:
  oauth2:
    authorizeUrl: https://auth.atlassian.com/authorize
    tokenUrl: https://auth.atlassian.com/oauth/token
    clientAuthentication: body
    alwaysScopes: [offline_access]
    pkce: false
    authorizeParameters: {audience: api.atlassian.com, prompt: consent}
    keepAlive: 30d
    afterAuthorize:
      # A site is listed once for each product.
      request: GET https://api.atlassian.com/oauth/token/accessible-resources
      keep:
        sites: >-
          $count($body) > 0 ? [$distinct($body.{"id": id, "name": $string(url) & ""})]
          : $error("The grant covers no sites. Check the scopes, and authorize again.")
        # Of several none is guessed, since a write to the wrong one cannot be undone.
        cloudId: $count($distinct($body.id)) = 1 ? $body[0].id
api:
  url: https://api.atlassian.com
  alsoAt: https://api.atlassian.com
  # Not every 403 or 404, which would spend a rotating refresh token on each issue that does not exist.
  tokenRejectedWhen: >-
    $status in [403, 404] and ($contains($headers.`x-seraph-loginreason`, "AUTHENTICATED_FAILED")
    or $contains($text, "not permitted to use Confluence"))
