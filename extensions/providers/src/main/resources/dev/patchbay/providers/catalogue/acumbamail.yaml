name: Acumbamail
categories: [marketing]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/acumbamail/src/main/java/com/bytechef/component/acumbamail/connection/AcumbamailConnection.java
fields:
  apiKey:
    label: Auth token
    secret: true
    help: The auth token that Acumbamail issues to your account for its API.
auth:
  apiKey:
    query:
      auth_token: "{apiKey}"
api: https://acumbamail.com/api/1
