name: Accelo
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/accelo/src/main/java/com/bytechef/component/accelo/connection/AcceloConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  subdomain: The name of your Accelo deployment.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.api.accelo.com/oauth2/v0/authorize
    tokenUrl: https://{subdomain}.api.accelo.com/oauth2/v0/token
    clientAuthentication: body
    scopes: ["write(all)"]
api: https://{subdomain}.api.accelo.com/api/v0
