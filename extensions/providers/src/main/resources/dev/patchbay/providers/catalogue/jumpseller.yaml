name: Jumpseller
categories: [commerce]
evidence: vendor
sources:
  - https://api.jumpseller.com/swagger.json
fields:
  apiKey:
    label: Auth token
    secret: true
    help: In Jumpseller's admin panel, open Account. The login and the token are in the sidebar.
  login: The login that Jumpseller shows with the token.
auth:
  apiKey:
    query:
      authtoken: "{apiKey}"
      login: "{login}"
api: https://api.jumpseller.com/v1
test: GET /categories.json
