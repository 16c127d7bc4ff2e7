name: Snyk
categories: [security, developer-tools]
evidence: vendor
sources:
  - https://snyk.docs.apiary.io/api-description-document
fields:
  apiKey:
    label: API token
    secret: true
    help: The API token that Snyk issues to your account for its API.
auth:
  apiKey:
    headers:
      Authorization: token {apiKey}
api: https://api.snyk.io/v1
test: GET /user/me
