name: AccuLynx
categories: [crm, field-service]
docs: https://apidocs.acculynx.com/docs/authentication
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/accuLynx.go
fields:
  apiKey:
    label: API key
    secret: true
    help: AccuLynx explains how to get it at https://apidocs.acculynx.com/docs/authentication
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.acculynx.com
