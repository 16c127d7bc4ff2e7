name: Aha!
categories: [projects]
docs: https://www.aha.io/api#urls
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/aha/src/main/java/com/bytechef/component/aha/connection/AhaConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/aha.go
fields:
  subdomain: The part before .aha.io in your browser's address bar.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.aha.io/oauth/authorize
    tokenUrl: https://{subdomain}.aha.io/oauth/token
    clientAuthentication: body
api: https://{subdomain}.aha.io/api/v1
