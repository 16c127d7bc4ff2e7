name: Attio
categories: [crm]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/attio.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/attio/src/main/java/com/bytechef/component/attio/connection/AttioConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://docs.attio.com/rest-api/endpoint-reference/meta/identify.md
fields:
  apiKey:
    label: API key
    secret: true
    help: In Attio, open Workspace Settings, then Developers, then Access tokens.
auth:
  oauth2:
    authorizeUrl: https://app.attio.com/authorize
    tokenUrl: https://app.attio.com/oauth/token
    clientAuthentication: body
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.attio.com/v2
test: GET /self
