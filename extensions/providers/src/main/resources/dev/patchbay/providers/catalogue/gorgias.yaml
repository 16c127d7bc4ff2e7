name: Gorgias
categories: [support]
setup: Gorgias needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/gorgias.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  subdomain: The part before .gorgias.com in your browser's address bar.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.gorgias.com/oauth/authorize
    tokenUrl: https://{subdomain}.gorgias.com/oauth/token
api: https://{subdomain}.gorgias.com
