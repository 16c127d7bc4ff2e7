name: Pushover
categories: [messaging]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/pushover/src/main/java/com/bytechef/component/pushover/connection/PushoverConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Pushover/apiDefinition.swagger.json
fields:
  apiKey:
    label: Application token
    secret: true
    help: Find it at https://pushover.net/apps/build
auth:
  apiKey:
    query:
      token: "{apiKey}"
api: https://api.pushover.net/1
test: GET /sounds.json
