name: Copper
categories: [crm]
docs: https://developer.copper.com/introduction/authentication.html#api-keys
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/copper/src/main/java/com/bytechef/component/copper/connection/CopperConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/copper.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developers.apideck.com/apis/crm/copper/connection
fields:
  apiKey:
    label: API key
    secret: true
    help: In Copper, open Settings, then Integrations, then API Keys.
  email: The email address of the Copper user whom the key belongs to.
auth:
  apiKey:
    headers:
      X-PW-AccessToken: "{apiKey}"
      X-PW-UserEmail: "{email}"
      X-PW-Application: developer_api
api: https://api.copper.com/developer_api/v1
