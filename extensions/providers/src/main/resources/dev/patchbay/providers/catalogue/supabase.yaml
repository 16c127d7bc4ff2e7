name: Supabase
categories: [developer-tools]
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/supabase/src/main/java/com/bytechef/component/supabase/connection/SupabaseConnection.java
fields:
  serverUrl:
    label: Server URL
    help: Your project's URL, under Project Settings, then Data API.
  apiKey:
    label: Secret key
    secret: true
    help: In Supabase, open Project Settings, then API Keys.
auth:
  apiKey:
    headers:
      apikey: "{apiKey}"
      Authorization: Bearer {apiKey}
api: "{serverUrl}/rest"
