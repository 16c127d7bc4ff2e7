name: Agile CRM
categories: [crm]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/agile-crm/src/main/java/com/bytechef/component/agile/crm/connection/AgileCrmConnection.java
fields:
  subdomain: The part before .agilecrm.com in your browser's address bar.
  email: The email address that you sign in to Agile CRM with.
  apiKey:
    label: API key
    secret: true
    help: In Agile CRM, open Admin settings, then Developers & API, then REST API Key.
auth:
  basic:
    username: "{email}"
    password: "{apiKey}"
api: https://{subdomain}.agilecrm.com/dev/api
