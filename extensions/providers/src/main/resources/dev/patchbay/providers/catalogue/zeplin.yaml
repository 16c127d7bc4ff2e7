name: Zeplin
categories: [design]
docs: https://docs.zeplin.dev/reference/introduction
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/zeplin/src/main/java/com/bytechef/component/zeplin/connection/ZeplinConnection.java
auth:
  oauth2:
    authorizeUrl: https://api.zeplin.dev/v1/oauth/authorize
    tokenUrl: https://api.zeplin.dev/v1/oauth/token
    clientAuthentication: body
api: https://api.zeplin.dev/v1
