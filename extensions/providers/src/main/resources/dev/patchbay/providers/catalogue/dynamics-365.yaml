name: Microsoft Dynamics 365
categories: [crm]
extends: microsoft
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/dynamics.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/microsoft/microsoft-dynamics-crm/src/main/java/com/bytechef/component/microsoft/dynamics/crm/connection/MicrosoftDynamicsCrmConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  environment:
    help: The part before .dynamics.com in your browser's address bar, up to its first dot.
    example: org123456
  region:
    help: The part after that dot, such as crm or crm4.
    pattern: 'crm\d{0,2}'
    example: crm4
auth:
  oauth2:
    scopes: false
    alwaysScopes: null
    # The scope is the environment's own address.
    authorizeParameters:
      scope: https://{environment}.api.{region}.dynamics.com/.default offline_access
api:
  url: https://{environment}.api.{region}.dynamics.com/api/data/v9.2
