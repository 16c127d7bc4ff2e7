name: NationBuilder
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/python-social-auth/social-core/blob/HEAD/social_core/backends/nationbuilder.py
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  subdomain: The part before .nationbuilder.com in your browser's address bar.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.nationbuilder.com/oauth/authorize
    tokenUrl: https://{subdomain}.nationbuilder.com/oauth/token
    clientAuthentication: body
api: https://{subdomain}.nationbuilder.com/api/v1
test: GET /people/me
