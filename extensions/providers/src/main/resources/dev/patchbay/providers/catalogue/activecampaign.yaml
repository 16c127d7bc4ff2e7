name: ActiveCampaign
categories: [crm, marketing]
docs: https://developers.activecampaign.com/reference/authentication
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/active-campaign/src/main/java/com/bytechef/component/active/campaign/connection/ActiveCampaignConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/ActiveCampaign/apiDefinition.swagger.json
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/activeCampaign.go
  - https://developers.activecampaign.com/docs/authentication
fields:
  subdomain: The part before .api-us1.com in your account's API URL.
  apiKey:
    label: API key
    secret: true
    help: In ActiveCampaign, open Settings, then Developer.
auth:
  apiKey:
    headers:
      Api-Token: "{apiKey}"
api: https://{subdomain}.api-us1.com/api/3
test: GET /users/me
