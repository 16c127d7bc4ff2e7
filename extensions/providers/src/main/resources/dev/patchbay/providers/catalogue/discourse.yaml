name: Discourse
categories: [social, support]
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/discourse.go
  - https://github.com/discourse/discourse_api_docs
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open Discourse, starting with https://.
  apiKey:
    label: API key
    secret: true
    help: Create one in the admin panel of your Discourse site.
  username: The Discourse user whom requests are made as.
auth:
  apiKey:
    headers:
      Api-Key: "{apiKey}"
      Api-Username: "{username}"
api: "{serverUrl}"
