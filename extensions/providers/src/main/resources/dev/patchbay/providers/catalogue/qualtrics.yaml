name: Qualtrics
categories: [forms]
evidence: oneSource
sources:
  - https://raw.githubusercontent.com/microsoft/powerplatform-qualtrics-api/main/Qualtrics%20Connector%20Spec%20-%20Swagger%202.0.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
fields:
  datacenter: The id of your account's data centre, such as fra1.
  apiKey:
    label: API token
    secret: true
    help: The API token that Qualtrics issues to your account for its API.
auth:
  apiKey:
    headers:
      X-API-TOKEN: "{apiKey}"
api: https://{datacenter}.qualtrics.com/API/v3
