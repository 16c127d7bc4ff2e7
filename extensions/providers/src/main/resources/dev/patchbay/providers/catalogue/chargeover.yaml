name: ChargeOver
categories: [payments]
docs: https://developer.chargeover.com/docs/api-information/getting-started/
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/chargeOver.go
fields:
  subdomain: The part before .chargeover.com in your browser's address bar.
  publicKey:
    label: Public key
    help: ChargeOver explains how to get it at https://developer.chargeover.com/docs/api-information/getting-started/
  privateKey:
    label: Private key
    secret: true
    help: ChargeOver explains how to get it at https://developer.chargeover.com/docs/api-information/getting-started/
auth:
  basic:
    username: "{publicKey}"
    password: "{privateKey}"
api: https://{subdomain}.chargeover.com
