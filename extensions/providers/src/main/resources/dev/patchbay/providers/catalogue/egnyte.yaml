name: Egnyte
categories: [storage]
evidence: twoSources
sources:
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/Egnyte/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  subdomain: The part before .egnyte.com in your browser's address bar.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.egnyte.com/puboauth/token
    tokenUrl: https://{subdomain}.egnyte.com/puboauth/token
    clientAuthentication: body
api: https://{subdomain}.egnyte.com
