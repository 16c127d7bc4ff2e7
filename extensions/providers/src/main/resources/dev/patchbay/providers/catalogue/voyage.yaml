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
    help: Create one at https://dash.voyageai.com
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.voyageai.com/v1
