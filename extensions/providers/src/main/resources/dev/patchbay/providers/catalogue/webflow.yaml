name: Webflow
categories: [content]
docs: https://developers.webflow.com/data/reference/rest-introduction
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/webflow/src/main/java/com/bytechef/component/webflow/connection/WebflowConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/webflow.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Webflow/Provider.php
auth:
  oauth2:
    authorizeUrl: https://webflow.com/oauth/authorize
    tokenUrl: https://api.webflow.com/oauth/access_token
    clientAuthentication: body
    scopes: ["sites:read", "cms:read"]
api: https://api.webflow.com/v2
test: GET /sites
