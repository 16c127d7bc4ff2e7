name: Crisp
categories: [support, chat]
docs: https://docs.crisp.chat/guides/rest-api/authentication
evidence: vendor
sources:
  - https://github.com/crisp-im/python-crisp-api
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  identifier:
    label: Identifier
    help: Crisp explains how to get it at https://docs.crisp.chat/guides/rest-api/authentication
  key:
    label: Key
    secret: true
    help: Crisp explains how to get it at https://docs.crisp.chat/guides/rest-api/authentication
auth:
  basic:
    username: "{identifier}"
    password: "{key}"
api:
  url: https://api.crisp.chat/v1
  headers:
    X-Crisp-Tier: plugin
