name: SolarWinds Service Desk
categories: [ticketing]
docs: https://documentation.solarwinds.com/en/success_center/swsd/content/completeguidetoswsd/token-authentication-for-api-integration.htm#link4
evidence: oneSource
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/solarWindsServiceDesk.go
fields:
  region:
    help: Where your account is hosted.
    options:
      api: United States
      apieu: Europe
      apiau: Asia-Pacific
    default: api
  apiKey:
    label: API key
    secret: true
    help: SolarWinds Service Desk explains how to get it at https://documentation.solarwinds.com/en/success_center/swsd/content/completeguidetoswsd/token-authentication-for-api-integration.htm#link4
auth:
  apiKey:
    headers:
      X-Samanage-Authorization: Bearer {apiKey}
api: https://{region}.samanage.com
