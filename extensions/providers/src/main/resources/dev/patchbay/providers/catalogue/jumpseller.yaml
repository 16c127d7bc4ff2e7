name: Jumpseller
categories: [commerce]
evidence: vendor
sources:
  - https://api.jumpseller.com/swagger.json
fields:
  apiKey:
    label: Auth token
    secret: true
    help: The auth token that Jumpseller issues to your account for its API.
  login: The login that Jumpseller shows with the token.
auth:
  apiKey:
    query:
      authtoken: "{apiKey}"
      login: "{login}"
api: https://api.jumpseller.com/v1
test: GET /categories.json
