name: ElevenLabs
categories: [ai]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/elevenlabs/src/main/java/com/bytechef/component/elevenlabs/connection/ElevenLabsConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/ElevenLabs/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/elevenlabs/elevenlabs-mcp
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://elevenlabs.io/app/settings/api-keys
auth:
  apiKey:
    headers:
      xi-api-key: "{apiKey}"
api: https://api.elevenlabs.io/v1
