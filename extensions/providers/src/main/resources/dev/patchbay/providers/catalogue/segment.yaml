name: Segment
description: The Public API, which manages a workspace.
categories: [analytics]
docs: https://docs.segmentapis.com/tag/Getting-Started#section/Get-an-API-token
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/segment.go
  - https://www.twilio.com/docs/segment/api/config-api/authentication
fields:
  apiKey:
    label: API token
    secret: true
    help: As a workspace owner in Segment, create one in the settings, under Access Management.
auth:
  apiKey:
    type: bearer
    token: "{apiKey}"
api: https://api.segmentapis.com
