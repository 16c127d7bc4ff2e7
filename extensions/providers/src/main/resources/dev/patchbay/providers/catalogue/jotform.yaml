name: Jotform
categories: [forms]
docs: https://api.jotform.com/docs/#authentication
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/jotform/src/main/java/com/bytechef/component/jotform/connection/JotformConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/jotform.go
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/jotform/jotform-api-python
fields:
  region:
    help: Where your Jotform account is hosted.
    options:
      api.jotform.com: Standard
      eu-api.jotform.com: Europe
      hipaa-api.jotform.com: HIPAA
    default: api.jotform.com
  apiKey:
    label: API key
    secret: true
    help: Create one at https://www.jotform.com/myaccount/api
auth:
  apiKey:
    headers:
      APIKEY: "{apiKey}"
api: https://{region}
test: GET /user
