name: Zoho CRM
categories: [crm]
extends: zoho
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/zoho.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Zoho/Provider.php
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/zoho/zoho-crm/src/main/java/com/bytechef/component/zoho/crm/connection/ZohoCrmConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - ZohoCRM.modules.ALL
api:
  url: "{api_domain}/crm/v8"
