name: Keap
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/keap/src/main/java/com/bytechef/component/keap/connection/KeapConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/keap.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://accounts.infusionsoft.com/app/oauth/authorize
    tokenUrl: https://api.infusionsoft.com/token
    clientAuthentication: body
api: https://api.infusionsoft.com/crm/rest/v1
