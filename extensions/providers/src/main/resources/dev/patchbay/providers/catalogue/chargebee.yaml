name: Chargebee
categories: [payments]
docs: https://www.chargebee.com/docs/2.0/api_keys.html
evidence: vendor
sources:
  - https://github.com/chargebee/chargebee-python
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/chargebee.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/NangoHQ/nango/blob/HEAD/docs/integrations/all/chargebee/connect.mdx
fields:
  subdomain: The part before .chargebee.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: In Chargebee, open Configure Chargebee.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://{subdomain}.chargebee.com/api
