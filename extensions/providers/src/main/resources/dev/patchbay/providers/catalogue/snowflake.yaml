name: Snowflake
categories: [analytics]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/snowflake/src/main/java/com/bytechef/component/snowflake/connection/SnowflakeConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/custom-connectors/Snowflake/apiDefinition.swagger.json
  - https://docs.snowflake.com/sql-reference/functions/system_show_oauth_client_secrets
  - https://github.com/snowflakedb/snowflake-connector-python
fields:
  account: Your account identifier, which comes before .snowflakecomputing.com in your account's URL.
  clientId:
    label: Client id
    help: In Snowflake, call SYSTEM$SHOW_OAUTH_CLIENT_SECRETS with your OAuth integration's name in capitals. It returns the id and the secret.
  clientSecret:
    label: Client secret
    secret: true
    help: In Snowflake, call SYSTEM$SHOW_OAUTH_CLIENT_SECRETS with your OAuth integration's name in capitals. It returns the id and the secret.
auth:
  oauth2:
    authorizeUrl: https://{account}.snowflakecomputing.com/oauth/authorize
    tokenUrl: https://{account}.snowflakecomputing.com/oauth/token-request
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
    alwaysScopes: [refresh_token]
api: https://{account}.snowflakecomputing.com/api/v2
