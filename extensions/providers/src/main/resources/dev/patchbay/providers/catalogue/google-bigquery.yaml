name: Google BigQuery
categories: [analytics]
extends: google
evidence: twoSources
sources:
  - https://bigquery.googleapis.com/$discovery/rest?version=v2
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/google.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
auth:
  oauth2:
    scopes:
      - https://www.googleapis.com/auth/bigquery
api:
  url: https://bigquery.googleapis.com/bigquery/v2
