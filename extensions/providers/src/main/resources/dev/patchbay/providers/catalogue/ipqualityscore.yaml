name: IPQualityScore
categories: [security]
evidence: vendor
sources:
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/IPQualityScore/apiDefinition.swagger.json
  - https://raw.githubusercontent.com/IPQualityScore/IP_Quality_Score_API_Spec/Review1/postman/collections/IP%20API%20Spec%20Review%201.json
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that IPQualityScore issues to your account for its API.
auth:
  apiKey:
    headers:
      IPQS-KEY: "{apiKey}"
api: https://ipqualityscore.com/api/json
