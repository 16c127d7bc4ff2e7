name: Figma
categories: [design]
docs: https://developers.figma.com/docs/rest-api/
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/figma/src/main/java/com/bytechef/component/figma/connection/FigmaConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/figma.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://www.figma.com/oauth
    tokenUrl: https://api.figma.com/v1/oauth/token
    scopeSeparator: ","
    pkce: false
    refreshUrl: https://api.figma.com/v1/oauth/refresh
    scopes: ["file_comments:read"]
api: https://api.figma.com
