name: Encharge
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/encharge/src/main/java/com/bytechef/component/encharge/connection/EnchargeConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Encharge issues to your account for its API.
auth:
  apiKey:
    headers:
      X-Encharge-Token: "{apiKey}"
api: https://api.encharge.io/v1
