name: Adyen Checkout
categories: [payments]
evidence: vendor
sources:
  - https://github.com/Adyen/adyen-python-api-library
  - https://docs.adyen.com/development-resources/api-credentials/
fields:
  prefix: The prefix of your company's live endpoints at Adyen.
  apiKey:
    label: API key
    secret: true
    help: In your live Customer Area, open Developers, then API credentials. Choose a credential, and generate its key under Server settings.
auth:
  apiKey:
    headers:
      X-API-Key: "{apiKey}"
api: https://{prefix}-checkout-live.adyenpayments.com/checkout
