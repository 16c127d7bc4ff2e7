name: WhatsApp Business
categories: [messaging, chat]
docs: https://developers.facebook.com/docs/whatsapp/business-management-api/get-started
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/whatsapp/src/main/java/com/bytechef/component/whatsapp/connection/WhatsAppConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/meta.go
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/WhatsApp/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: System user access token
    secret: true
    help: WhatsApp Business explains how to get it at https://developers.facebook.com/docs/whatsapp/business-management-api/get-started
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://graph.facebook.com
