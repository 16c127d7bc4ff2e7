name: Hive
categories: [projects]
docs: https://developers.hive.com/reference/api-keys-and-auth
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/hive.go
fields:
  apiKey:
    label: API key
    secret: true
    help: Hive explains how to get it at https://developers.hive.com/reference/api-keys-and-auth
auth:
  apiKey:
    headers:
      api_key: "{apiKey}"
api: https://app.hive.com
