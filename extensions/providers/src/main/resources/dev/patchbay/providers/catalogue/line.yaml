name: LINE Messaging
categories: [messaging, chat]
docs: https://developers.line.biz/en/docs/messaging-api/channel-access-tokens/
evidence: twoSources
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Line%20Message/apiDefinition.swagger.json
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Line/Provider.php
  - https://github.com/line/line-openapi
fields:
  apiKey:
    label: Channel access token
    secret: true
    help: LINE Messaging explains how to get it at https://developers.line.biz/en/docs/messaging-api/channel-access-tokens/
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.line.me
test: GET /v2/bot/info
