name: Odoo
categories: [crm, accounting]
docs: https://www.odoo.com/documentation/19.0/developer/reference/external_api.html#configuration
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/odoo.go
  - https://github.com/odoo/documentation/pull/6212
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Odoo, starting with https://.
  apiKey:
    label: API key
    secret: true
    help: In Odoo, open the user menu, then Preferences or My Profile, then Account Security, then New API Key.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: "{serverUrl}"
