name: CallRail
categories: [marketing, telephony]
docs: https://apidocs.callrail.com/#getting-started
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/callRail.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/callrail/connect.mdx
fields:
  apiKey:
    label: API key
    secret: true
    help: In CallRail, open Integrations, then API Keys.
auth:
  apiKey:
    headers:
      Authorization: Token token={apiKey}
api: https://api.callrail.com
