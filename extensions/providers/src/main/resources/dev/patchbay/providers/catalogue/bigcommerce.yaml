name: BigCommerce
categories: [commerce]
docs: https://developer.bigcommerce.com/api
evidence: vendor
sources:
  - https://github.com/bigcommerce/bigcommerce-api-python
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  storeHash: The part after /stores/ in the API path of your store's API account.
  apiKey:
    label: Access token
    secret: true
    help: Get it from your BigCommerce account. BigCommerce's API docs are at https://developer.bigcommerce.com/api
auth:
  apiKey:
    headers:
      X-Auth-Token: "{apiKey}"
api: https://api.bigcommerce.com/stores/{storeHash}
