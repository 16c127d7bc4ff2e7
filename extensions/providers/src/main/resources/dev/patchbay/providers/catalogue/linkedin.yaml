name: LinkedIn
categories: [social]
docs: https://www.linkedin.com/help/linkedin/answer/a424270/find-linkedin-ads-account-details
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/linkedIn.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/linkedin/src/main/java/com/bytechef/component/linkedin/connection/LinkedInConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
auth:
  oauth2:
    authorizeUrl: https://www.linkedin.com/oauth/v2/authorization
    tokenUrl: https://www.linkedin.com/oauth/v2/accessToken
    clientAuthentication: body
    pkce: false
    scopes: [openid, profile, email]
api: https://api.linkedin.com
