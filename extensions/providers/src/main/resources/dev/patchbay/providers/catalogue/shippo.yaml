name: Shippo
categories: [shipping]
docs: https://docs.goshippo.com/docs/guides_general/authentication
evidence: vendor
sources:
  - https://github.com/goshippo/shippo-python-sdk
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://docs.goshippo.com/docs/partner_integration/prereqs
fields:
  apiKey:
    label: API token
    secret: true
    help: Create one under Developer keys at https://portal.goshippo.com/api-config/api
auth:
  apiKey:
    headers:
      Authorization: ShippoToken {apiKey}
api: https://api.goshippo.com
test: GET /carrier_accounts
