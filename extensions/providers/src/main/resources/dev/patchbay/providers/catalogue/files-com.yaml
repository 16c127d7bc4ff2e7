name: Files.com
categories: [storage]
evidence: vendor
sources:
  - https://app.files.com/api/rest/v1/swagger_doc.json
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Files.com issues to your account for its API.
auth:
  apiKey:
    headers:
      X-FilesAPI-Key: "{apiKey}"
api: https://app.files.com/api/rest/v1
test: GET /api_key
