name: Datadog
categories: [monitoring]
docs: https://docs.datadoghq.com/api
evidence: vendor
sources:
  - https://github.com/DataDog/datadogpy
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
    help: Get it from your Datadog account. Datadog's API docs are at https://docs.datadoghq.com/api
  applicationKey:
    secret: true
    help: An application key of the same Datadog organization.
auth:
  apiKey:
    headers:
      DD-API-KEY: "{apiKey}"
      DD-APPLICATION-KEY: "{applicationKey}"
api: https://{region}
