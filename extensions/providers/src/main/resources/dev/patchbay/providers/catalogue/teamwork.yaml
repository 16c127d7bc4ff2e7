name: Teamwork.com
categories: [projects]
docs: https://apidocs.teamwork.com/docs/teamwork/v3
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/teamwork/src/main/java/com/bytechef/component/teamwork/connection/TeamworkConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/teamwork.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  subdomain: The part before .teamwork.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: Get it from your Teamwork.com account. Teamwork.com's API docs are at https://apidocs.teamwork.com/docs/teamwork/v3
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://{subdomain}.teamwork.com/projects/api/v3
