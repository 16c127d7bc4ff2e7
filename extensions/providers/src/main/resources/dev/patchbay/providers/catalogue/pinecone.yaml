name: Pinecone
categories: [ai]
evidence: vendor
sources:
  - https://github.com/pinecone-io/pinecone-api
fields:
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.pinecone.io/
auth:
  apiKey:
    headers:
      Api-Key: "{apiKey}"
api: https://api.pinecone.io
