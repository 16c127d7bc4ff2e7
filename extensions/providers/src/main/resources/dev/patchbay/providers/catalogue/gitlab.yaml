name: GitLab
categories: [developer-tools]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/gitlab/src/main/java/com/bytechef/component/gitlab/connection/GitlabConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/gitlab.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/GitLab/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  token:
    label: Access token
    secret: true
    help: Create one at https://gitlab.com/-/user_settings/personal_access_tokens
auth:
  oauth2:
    authorizeUrl: https://gitlab.com/oauth/authorize
    tokenUrl: https://gitlab.com/oauth/token
    revocationUrl: https://gitlab.com/oauth/revoke
    clientAuthentication: body
  token:
    type: apiKey
    headers: {PRIVATE-TOKEN: "{token}"}
api: https://gitlab.com
