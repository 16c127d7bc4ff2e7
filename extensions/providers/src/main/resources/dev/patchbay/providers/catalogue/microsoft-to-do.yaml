name: Microsoft To Do
categories: [projects]
extends: microsoft
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/microsoftgraph/msgraph-metadata/master/openapi/v1.0/openapi.yaml
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/microsoft.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/microsoft/microsoft-to-do/src/main/java/com/bytechef/component/microsoft/todo/connection/MicrosoftToDoConnection.java
auth:
  oauth2:
    scopes:
      - User.Read
      - Tasks.ReadWrite
api:
  url: https://graph.microsoft.com/v1.0
test: GET /me
account:
  request: GET /me
  result: id
