name: Discord
categories: [chat]
evidence: twoSources
sources:
  - https://github.com/discord/discord-api-docs
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/independent-publisher-connectors/Discord/apiDefinition.swagger.json
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    authorizeUrl: https://discord.com/api/oauth2/authorize
    tokenUrl: https://discord.com/api/oauth2/token
    revocationUrl: https://discord.com/api/oauth2/token/revoke
    clientAuthentication: body
    scopes: [identify]
    tokenHeaders: {User-Agent: "DiscordBot (pkg:maven/dev.patchbay/providers, 0.2)"}
api:
  url: https://discord.com
  # Discord may block a request whose User-Agent has another form.
  headers: {User-Agent: "DiscordBot (pkg:maven/dev.patchbay/providers, 0.2)"}
  throttled:
    - {when: $status = 429 and $exists(retry_after), wait: retry_after}
