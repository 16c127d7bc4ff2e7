name: Wrike
description: For accounts in Wrike's data centre in the United States.
categories: [projects]
setup: Wrike needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/wrike/src/main/java/com/bytechef/component/wrike/connection/WrikeConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/wrike.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://login.wrike.com/oauth2/authorize/v4
    tokenUrl: https://login.wrike.com/oauth2/token
    clientAuthentication: body
    scopeSeparator: ","
api: https://www.wrike.com/api/v4
