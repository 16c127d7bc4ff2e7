name: Coda
categories: [documents]
docs: https://coda.io/developers/apis/v1#section/Introduction
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/coda.go
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/coda/src/main/java/com/bytechef/component/coda/connection/CodaConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/coda/packs-sdk
fields:
  apiKey:
    label: API token
    secret: true
    help: Create one on your Account page in Coda.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://coda.io/apis/v1
