name: e-conomic
categories: [accounting]
evidence: vendor
sources:
  - https://apis.e-conomic.com/openapi/e-conomic.openapi.json
fields:
  apiKey:
    label: Agreement grant token
    secret: true
    help: The token that e-conomic shows when you grant an app access to your agreement.
  appSecretToken:
    secret: true
    help: The secret token of the e-conomic app that the agreement was granted to.
auth:
  apiKey:
    headers:
      X-AgreementGrantToken: "{apiKey}"
      X-AppSecretToken: "{appSecretToken}"
api: https://apis.e-conomic.com
