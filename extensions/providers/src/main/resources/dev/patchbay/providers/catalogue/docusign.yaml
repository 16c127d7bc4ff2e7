name: Docusign
categories: [signatures]
setup: Docusign needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://raw.githubusercontent.com/docusign/eSign-OpenAPI-Specification/master/esignature.rest.swagger-v2.1.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/docusign.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/DocuSign/apiDefinition.swagger.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/DocuSign/Provider.php
fields:
  server: The part before .docusign.net in your account's base URI.
auth:
  oauth2:
    authorizeUrl: https://account.docusign.com/oauth/auth
    tokenUrl: https://account.docusign.com/oauth/token
    clientAuthentication: basicUnencoded
api: https://{server}.docusign.net
