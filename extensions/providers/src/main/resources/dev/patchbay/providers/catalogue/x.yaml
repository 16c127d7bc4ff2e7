name: X
categories: [social]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/x/src/main/java/com/bytechef/component/x/connection/XConnection.java
  - https://github.com/golang/oauth2/blob/HEAD/endpoints/endpoints.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/xdevplatform/twitter-api-typescript-sdk
auth:
  oauth2:
    authorizeUrl: https://x.com/i/oauth2/authorize
    tokenUrl: https://api.x.com/2/oauth2/token
    clientAuthentication: basicUnencoded
    scopes: [tweet.read, users.read]
    alwaysScopes: [offline.access]
api: https://api.x.com/2
