name: Ringover
categories: [telephony]
docs: https://developer.ringover.com
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/ringover.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  region:
    help: Where your Ringover account is hosted.
    options:
      public-api.ringover.com: Europe
      public-api-us.ringover.com: United States
    default: public-api.ringover.com
  apiKey:
    label: API key
    secret: true
    help: Get it from your Ringover account. Ringover's API docs are at https://developer.ringover.com
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://{region}
