name: Shippo
categories: [shipping]
docs: https://docs.goshippo.com/docs/guides_general/authentication
evidence: vendor
sources:
  - https://github.com/goshippo/shippo-python-sdk
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API token
    secret: true
    help: Shippo explains how to get it at https://docs.goshippo.com/docs/guides_general/authentication
auth:
  apiKey:
    headers:
      Authorization: ShippoToken {apiKey}
api: https://api.goshippo.com
test: GET /carrier_accounts
