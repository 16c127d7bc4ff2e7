name: Odoo
categories: [crm, accounting]
docs: https://www.odoo.com/documentation/19.0/developer/reference/external_api.html#configuration
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/odoo.go
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Odoo, starting with https://.
  apiKey:
    label: API key
    secret: true
    help: Get it from your Odoo account. Odoo's API docs are at https://www.odoo.com/documentation/19.0/developer/reference/external_api.html#configuration
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: "{serverUrl}"
