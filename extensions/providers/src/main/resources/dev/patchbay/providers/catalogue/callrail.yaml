name: CallRail
categories: [marketing, telephony]
docs: https://apidocs.callrail.com/#getting-started
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/callRail.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  apiKey:
    label: API key
    secret: true
    help: CallRail explains how to get it at https://apidocs.callrail.com/#getting-started
auth:
  apiKey:
    headers:
      Authorization: Token token={apiKey}
api: https://api.callrail.com
