name: Chargebee
categories: [payments]
docs: https://www.chargebee.com/docs/2.0/api_keys.html
evidence: vendor
sources:
  - https://github.com/chargebee/chargebee-python
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/chargebee.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://apidocs.chargebee.com/docs/api/auth
fields:
  subdomain: The part before .chargebee.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: Find it in Chargebee's admin console. Your test site and your live site each have their own keys.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
api: https://{subdomain}.chargebee.com/api
