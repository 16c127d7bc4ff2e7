name: PagerDuty
categories: [ticketing, monitoring]
evidence: vendor
sources:
  - https://github.com/PagerDuty/python-pagerduty
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/pagerduty/src/main/java/com/bytechef/component/pagerduty/connection/PagerDutyConnection.java
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  region:
    help: Where your PagerDuty account is hosted.
    options:
      api.pagerduty.com: United States
      api.eu.pagerduty.com: Europe
    default: api.pagerduty.com
  apiKey:
    label: API key
    secret: true
    help: In PagerDuty, open Integrations, then API Access Keys.
auth:
  apiKey:
    headers:
      Authorization: Token token={apiKey}
api: https://{region}
test: GET /abilities
