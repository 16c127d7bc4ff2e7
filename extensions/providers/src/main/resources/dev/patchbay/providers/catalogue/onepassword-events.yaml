name: 1Password Events
categories: [identity, security]
evidence: vendor
sources:
  - https://i.1password.com/media/1password-events-reporting/1password-events-api.yaml
fields:
  region:
    help: Where your 1Password Events account is hosted.
    options:
      events.1password.com: 1Password.com
      events.1password.ca: 1Password.ca
      events.1password.eu: 1Password.eu
    default: events.1password.com
  apiKey:
    label: Bearer token
    secret: true
    help: The bearer token that 1Password Events issues to your account for its API.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://{region}
test: GET /api/v2/auth/introspect
