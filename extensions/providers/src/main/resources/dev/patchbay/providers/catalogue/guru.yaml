name: Guru
categories: [support, documents]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/guru.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/guru/connect.mdx
fields:
  email: The email address that you sign in to Guru with.
  apiKey:
    label: API token
    secret: true
    help: In Guru, open Manage, then API Access.
auth:
  basic:
    username: "{email}"
    password: "{apiKey}"
api: https://api.getguru.com
