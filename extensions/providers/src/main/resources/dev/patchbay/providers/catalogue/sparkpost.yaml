name: SparkPost
categories: [email]
docs: https://developers.sparkpost.com
evidence: vendor
sources:
  - https://github.com/SparkPost/python-sparkpost
fields:
  region:
    help: Where your SparkPost account is hosted.
    options:
      api.sparkpost.com: United States
      api.eu.sparkpost.com: Europe
    default: api.sparkpost.com
  apiKey:
    label: API key
    secret: true
    help: Find it at https://app.sparkpost.com/#/configuration/credentials
auth:
  apiKey:
    headers:
      Authorization: "{apiKey}"
api: https://{region}/api/v1
