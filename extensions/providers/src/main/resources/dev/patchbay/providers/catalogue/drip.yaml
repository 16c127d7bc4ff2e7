name: Drip
categories: [marketing]
evidence: twoSources
sources:
  - https://github.com/python-social-auth/social-core/blob/HEAD/social_core/backends/drip.py
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/drip.go
auth:
  oauth2:
    authorizeUrl: https://www.getdrip.com/oauth/authorize
    tokenUrl: https://www.getdrip.com/oauth/token
    clientAuthentication: body
api: https://api.getdrip.com/v2
test: GET /user
