name: Zoom
categories: [video]
evidence: vendor
sources:
  - https://marketplace.zoom.us/docs/api-reference/zoom-api/Zoom%20API.oas2.json
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/zoom/src/main/java/com/bytechef/component/zoom/connection/ZoomConnection.java
  - https://github.com/zoom/rivet-javascript
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Zoom/Provider.php
auth:
  oauth2:
    authorizeUrl: https://zoom.us/oauth/authorize
    tokenUrl: https://zoom.us/oauth/token
    revocationUrl: https://zoom.us/oauth/revoke
    clientAuthentication: basicUnencoded
    scopeSeparator: ","
    keepAlive: 30d
    failures:
      - when: $contains($lowercase(reason), "invalid token")
        means: reauthorize
api:
  url: https://api.zoom.us/v2
