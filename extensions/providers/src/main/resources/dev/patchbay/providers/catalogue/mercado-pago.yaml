name: Mercado Pago
categories: [payments]
evidence: vendor
sources:
  - https://github.com/mercadopago/sdk-python
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/MercadoPago/Provider.php
fields:
  apiKey:
    label: Access token
    secret: true
    help: Find it at https://www.mercadopago.com/developers/panel/credentials
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.mercadopago.com
test: GET /users/me
