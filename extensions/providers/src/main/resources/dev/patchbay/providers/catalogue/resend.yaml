name: Resend
categories: [email]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/resend/src/main/java/com/bytechef/component/resend/connection/ResendConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Resend/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: In Resend, open API Keys.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.resend.com
