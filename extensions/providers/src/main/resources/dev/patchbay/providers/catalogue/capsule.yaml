name: Capsule
categories: [crm]
setup: Capsule needs scopes. Name those that your application uses.
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/capsule.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/capsule-crm/src/main/java/com/bytechef/component/capsule/crm/connection/CapsuleCRMConnection.java
auth:
  oauth2:
    authorizeUrl: https://api.capsulecrm.com/oauth/authorise
    tokenUrl: https://api.capsulecrm.com/oauth/token
    clientAuthentication: body
api: https://api.capsulecrm.com/api/v2
