name: Spotify
categories: [social]
evidence: vendor
sources:
  - https://developer.spotify.com/_data/documentation/web-api/reference/open-api-schema.yml
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/spotify/src/main/java/com/bytechef/component/spotify/connection/SpotifyConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Spotify/apiDefinition.swagger.json
auth:
  oauth2:
    authorizeUrl: https://accounts.spotify.com/authorize
    tokenUrl: https://accounts.spotify.com/api/token
    clientAuthentication: body
api: https://api.spotify.com/v1
test: GET /me
