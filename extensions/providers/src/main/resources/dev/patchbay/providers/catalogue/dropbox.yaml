name: Dropbox
categories: [storage]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/dropbox.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/dropbox/src/main/java/com/bytechef/component/dropbox/connection/DropboxConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/dropbox/dropbox-api-spec
auth:
  oauth2:
    authorizeUrl: https://www.dropbox.com/oauth2/authorize
    tokenUrl: https://api.dropboxapi.com/oauth2/token
    clientAuthentication: body
    authorizeParameters: {token_access_type: offline}
    revoke: POST https://api.dropboxapi.com/2/auth/token/revoke
api:
  url: https://api.dropboxapi.com
  alsoAt: [https://api.dropboxapi.com, https://content.dropboxapi.com]
  throttled:
    - {when: $status = 429 and $exists(error.retry_after), wait: error.retry_after}
