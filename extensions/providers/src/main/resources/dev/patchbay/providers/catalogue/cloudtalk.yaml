name: CloudTalk
categories: [telephony]
docs: https://developers.cloudtalk.io/reference/authentication
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/cloudtalk.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  keyId:
    label: Key id
    help: CloudTalk explains how to get it at https://developers.cloudtalk.io/reference/authentication
  keySecret:
    label: Key secret
    secret: true
    help: CloudTalk explains how to get it at https://developers.cloudtalk.io/reference/authentication
auth:
  basic:
    username: "{keyId}"
    password: "{keySecret}"
api: https://my.cloudtalk.io/api
