name: Telegram
categories: [chat]
evidence: twoSources
sources:
  - https://josxa.stoplight.io/api/v1/projects/josxa/bot-api/nodes/openapi.json?branch=main
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/telegram/src/main/java/com/bytechef/component/telegram/connection/TelegramConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Telegram%20Bot/apiDefinition.swagger.json
fields:
  botToken:
    secret: true
    help: The token that BotFather gives you when you create the bot.
    example: "123456:token"
auth:
  # The token is part of the URL.
  botToken:
    type: none
api:
  url: https://api.telegram.org/bot{botToken}
  failedWhen: ok = false
  throttled:
    - {when: $status = 429 and $exists(parameters.retry_after), wait: parameters.retry_after}
test: GET /getMe
account:
  request: GET /getMe
  result: result.id
