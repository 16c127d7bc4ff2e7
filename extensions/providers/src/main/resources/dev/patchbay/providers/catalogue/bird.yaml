name: Bird
categories: [marketing, messaging]
docs: https://docs.bird.com/api
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/bird.go
fields:
  apiKey:
    label: Access key
    secret: true
    help: Get it from your Bird account. Bird's API docs are at https://docs.bird.com/api
auth:
  apiKey:
    headers:
      Authorization: AccessKey {apiKey}
api: https://api.bird.com
