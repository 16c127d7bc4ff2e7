name: Loxo
categories: [recruiting]
docs: https://help.loxo.co/en/articles/446640-loxo-s-open-api#h_668904ffbd
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/loxo.go
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Loxo, starting with https://.
  apiKey:
    label: API key
    secret: true
    help: Get it from your Loxo account. Loxo's API docs are at https://help.loxo.co/en/articles/446640-loxo-s-open-api#h_668904ffbd
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: "{serverUrl}/api"
