name: Microsoft Dynamics 365 Business Central
categories: [accounting]
extends: microsoft
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/microsoft.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/dynamics.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
setup: Business Central needs scopes. Name those that your application uses.
auth:
  oauth2:
    scopes: null
api:
  url: https://api.businesscentral.dynamics.com
