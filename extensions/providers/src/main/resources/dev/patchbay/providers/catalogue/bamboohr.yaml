name: BambooHR
categories: [hr]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/bamboohr/src/main/java/com/bytechef/component/bamboohr/connection/BambooHrConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/BambooHR/bhr-api-php
fields:
  subdomain: The part before .bamboohr.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: In BambooHR, open Account, then API Keys.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
    password: x
api: https://api.bamboohr.com/api/gateway.php/{subdomain}/v1
test: GET /employees/directory
