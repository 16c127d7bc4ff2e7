name: VBOUT
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/vbout/src/main/java/com/bytechef/component/vbout/connection/VboutConnection.java
fields:
  apiKey:
    label: API key
    secret: true
    help: The API key that VBOUT issues to your account for its API.
auth:
  apiKey:
    query:
      key: "{apiKey}"
api: https://api.vbout.com/1
