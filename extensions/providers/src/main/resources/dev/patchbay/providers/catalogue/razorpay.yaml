name: Razorpay
categories: [payments]
evidence: vendor
sources:
  - https://github.com/razorpay/razorpay-python
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  keyId:
    label: Key id
    help: Find it at https://dashboard.razorpay.com/#/app/keys
  keySecret:
    label: Key secret
    secret: true
    help: Find it at https://dashboard.razorpay.com/#/app/keys
auth:
  basic:
    username: "{keyId}"
    password: "{keySecret}"
api: https://api.razorpay.com
test: GET /v1/payments
