name: Adyen Checkout
categories: [payments]
evidence: vendor
sources:
  - https://github.com/Adyen/adyen-python-api-library
fields:
  prefix: The prefix of your company's live endpoints at Adyen.
  apiKey:
    label: API key
    secret: true
    help: The API key that Adyen Checkout issues to your account for its API.
auth:
  apiKey:
    headers:
      X-API-Key: "{apiKey}"
api: https://{prefix}-checkout-live.adyenpayments.com/checkout
