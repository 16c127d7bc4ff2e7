name: Pipeliner CRM
categories: [crm]
docs: https://developers.pipelinersales.com/api-docs/overview/about-the-api#space-and-space-id
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/pipeliner/src/main/java/com/bytechef/component/pipeliner/connection/PipelinerConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/pipeliner.go
fields:
  region:
    help: Where your Pipeliner CRM account is hosted.
    options:
      eu-central.api.pipelinersales.com: Europe
      us-east.api.pipelinersales.com: United States
      ca-central.api.pipelinersales.com: Canada
      ap-southeast.api.pipelinersales.com: Asia-Pacific
    default: eu-central.api.pipelinersales.com
  spaceId: The id of your Pipeliner space. Pipeliner explains where it is at https://developers.pipelinersales.com/api-docs/overview/about-the-api#space-and-space-id
  username:
    label: Username
    help: Get it from your Pipeliner CRM account. Pipeliner CRM's API docs are at https://developers.pipelinersales.com/api-docs/overview/about-the-api#space-and-space-id
  password:
    label: Password
    secret: true
    help: Get it from your Pipeliner CRM account. Pipeliner CRM's API docs are at https://developers.pipelinersales.com/api-docs/overview/about-the-api#space-and-space-id
auth:
  basic:
    username: "{username}"
    password: "{password}"
api: https://{region}/api/v100/rest/spaces/{spaceId}
