name: Zendesk Sell
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/zendesk/basecrm-python
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Zendesk Sell issues to your account for its API.
auth:
  oauth2:
    authorizeUrl: https://api.getbase.com/oauth2/authorize
    tokenUrl: https://api.getbase.com/oauth2/token
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.getbase.com
