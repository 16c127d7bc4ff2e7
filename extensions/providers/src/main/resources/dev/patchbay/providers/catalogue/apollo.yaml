name: Apollo
categories: [sales]
docs: https://docs.apollo.io/docs/create-api-key
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/apollo/src/main/java/com/bytechef/component/apollo/connection/ApolloConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/apollo.go
  - https://docs.apollo.io/docs/create-api-key.md
fields:
  apiKey:
    label: API key
    secret: true
    help: In Apollo, open Settings, then Integrations, then API Keys.
auth:
  apiKey:
    headers:
      X-Api-Key: "{apiKey}"
api: https://api.apollo.io/api/v1
