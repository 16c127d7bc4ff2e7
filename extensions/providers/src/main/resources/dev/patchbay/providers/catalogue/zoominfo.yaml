name: ZoomInfo
categories: [sales]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/zoominfo.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/zoominfo/src/main/java/com/bytechef/component/zoominfo/connection/ZoominfoConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://api.zoominfo.com/gtm/oauth/v1/authorize
    tokenUrl: https://api.zoominfo.com/gtm/oauth/v1/token
    clientAuthentication: body
api: https://api.zoominfo.com
