name: Algolia
categories: [developer-tools]
evidence: vendor
sources:
  - https://github.com/algolia/api-clients-automation
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  applicationId: The id of your Algolia application.
  apiKey:
    label: API key
    secret: true
    help: Find it at https://dashboard.algolia.com/account/api-keys
auth:
  apiKey:
    headers:
      x-algolia-api-key: "{apiKey}"
      x-algolia-application-id: "{applicationId}"
api: https://{applicationId}.algolia.net
