name: Nutshell
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/nutshell/src/main/java/com/bytechef/component/nutshell/connection/NutshellConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/nutshell.go
fields:
  email: The email address that you sign in to Nutshell with.
  apiKey:
    label: API key
    secret: true
    help: The API key that Nutshell issues to your account for its API.
auth:
  basic:
    username: "{email}"
    password: "{apiKey}"
api: https://app.nutshell.com/rest
