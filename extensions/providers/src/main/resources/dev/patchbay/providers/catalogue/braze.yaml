name: Braze
categories: [marketing]
docs: https://www.braze.com/docs/api/basics/#creating-rest-api-keys
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/braze.go
  - https://www.getpostman.com/collections/29baa41d7ba930673ef0
  - https://braze.com/docs/user_guide/administer/global/workspace_settings/apis_and_identifiers/
fields:
  instance: The part between rest. and .braze.com in your REST endpoint, such as iad-01.
  apiKey:
    label: API key
    secret: true
    help: In Braze, open Settings, then APIs and Identifiers.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://rest.{instance}.braze.com
