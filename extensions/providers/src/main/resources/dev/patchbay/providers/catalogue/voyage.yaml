name: Voyage AI
categories: [ai]
docs: https://docs.voyageai.com
evidence: vendor
sources:
  - https://github.com/voyage-ai/voyageai-python
fields:
  apiKey:
    label: API key
    secret: true
    help: Get it from your Voyage AI account. Voyage AI's API docs are at https://docs.voyageai.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.voyageai.com/v1
