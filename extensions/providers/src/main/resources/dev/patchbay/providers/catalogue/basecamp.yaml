name: Basecamp
categories: [projects]
evidence: vendor
sources:
  - https://github.com/basecamp/bc3-api
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/basecamp.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  accountId: The first number in the address of any Basecamp page.
auth:
  oauth2:
    authorizeUrl: https://launchpad.37signals.com/authorization/new
    tokenUrl: https://launchpad.37signals.com/authorization/token
    clientAuthentication: body
api: https://3.basecampapi.com/{accountId}
test: GET /projects.json
