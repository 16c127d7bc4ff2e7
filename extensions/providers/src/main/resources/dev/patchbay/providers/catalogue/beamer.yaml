name: Beamer
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/beamer/src/main/java/com/bytechef/component/beamer/connection/BeamerConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that Beamer issues to your account for its API.
auth:
  apiKey:
    headers:
      Beamer-Api-Key: "{apiKey}"
api: https://api.getbeamer.com/v0
