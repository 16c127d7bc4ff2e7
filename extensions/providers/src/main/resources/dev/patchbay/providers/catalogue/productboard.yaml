name: Productboard
categories: [projects]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/productBoard.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/productboard/src/main/java/com/bytechef/component/productboard/connection/ProductboardConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://app.productboard.com/oauth2/authorize
    tokenUrl: https://app.productboard.com/oauth2/token
    clientAuthentication: body
api: https://api.productboard.com
