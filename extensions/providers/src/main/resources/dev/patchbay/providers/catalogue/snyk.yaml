name: Snyk
categories: [security, developer-tools]
evidence: vendor
sources:
  - https://snyk.docs.apiary.io/api-description-document
  - https://github.com/snyk/actions
fields:
  apiKey:
    label: API token
    secret: true
    help: Find it at https://app.snyk.io/account
auth:
  apiKey:
    headers:
      Authorization: token {apiKey}
api: https://api.snyk.io/v1
test: GET /user/me
