name: Merge
categories: [hr, recruiting]
docs: https://docs.merge.dev
evidence: vendor
sources:
  - https://github.com/merge-api/merge-python-client
fields:
  region:
    help: Where your Merge account is hosted.
    options:
      api.merge.dev: United States
      api-eu.merge.dev: Europe
    default: api.merge.dev
  apiKey:
    label: API key
    secret: true
    help: Get it from your Merge account. Merge's API docs are at https://docs.merge.dev
  accountToken:
    secret: true
    help: The token that Merge issued for the linked account.
auth:
  apiKey:
    headers:
      Authorization: Bearer {apiKey}
      X-Account-Token: "{accountToken}"
api: https://{region}/api
