name: Zoho Invoice
categories: [accounting]
extends: zoho
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/zoho.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Zoho/Provider.php
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/zoho/zoho-commons/src/main/java/com/bytechef/component/zoho/commons/ZohoConnection.java
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/zoho/zoho-invoice/src/main/java/com/bytechef/component/zoho/invoice/connection/ZohoInvoiceConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  organizationId:
    label: Organization id
    help: The number of your organization in Zoho Invoice.
auth:
  oauth2:
    scopeSeparator: ","
    scopes:
      - ZohoInvoice.contacts.READ
      - ZohoInvoice.invoices.READ
api:
  url: "{api_domain}/invoice/v3"
  query: {organization_id: "{organizationId}"}
