name: Segment
description: The Public API, which manages a workspace.
categories: [analytics]
docs: https://docs.segmentapis.com/tag/Getting-Started#section/Get-an-API-token
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/segment.go
fields:
  apiKey:
    label: API token
    secret: true
    help: Segment explains how to get it at https://docs.segmentapis.com/tag/Getting-Started#section/Get-an-API-token
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.segmentapis.com
