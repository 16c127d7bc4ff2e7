name: Wealthbox
categories: [crm]
docs: https://dev.wealthbox.com/#topics-authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/wealthbox.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: Wealthbox explains how to get it at https://dev.wealthbox.com/#topics-authentication
auth:
  apiKey:
    headers:
      ACCESS_TOKEN: "{apiKey}"
api: https://api.crmworkspace.com
