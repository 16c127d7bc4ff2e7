name: Datadog
categories: [monitoring]
docs: https://docs.datadoghq.com/api
evidence: vendor
sources:
  - https://github.com/DataDog/datadogpy
  - https://docs.datadoghq.com/api/latest/authentication.md
  - https://docs.datadoghq.com/api/latest/key-management/validate-api-and-application-keys/
fields:
  region:
    help: Where your Datadog account is hosted.
    options:
      api.datadoghq.com: US1
      api.datadoghq.eu: EU1
    default: api.datadoghq.com
  apiKey:
    label: API key
    secret: true
    help: In Datadog, open your organization's settings, then its API keys.
  applicationKey:
    secret: true
    help: In Datadog, open the same organization's settings, then its application keys.
auth:
  apiKey:
    headers:
      DD-API-KEY: "{apiKey}"
      DD-APPLICATION-KEY: "{applicationKey}"
api: https://{region}
test: GET /api/v2/validate_keys
