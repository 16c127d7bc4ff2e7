name: Canva
categories: [design]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/canva/src/main/java/com/bytechef/component/canva/connection/CanvaConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/canva-sdks/canva-connect-api-starter-kit
auth:
  oauth2:
    authorizeUrl: https://www.canva.com/api/oauth/authorize
    tokenUrl: https://api.canva.com/rest/v1/oauth/token
    clientAuthentication: basicUnencoded
    scopes: ["design:meta:read", "design:content:read"]
api: https://api.canva.com/rest/v1
