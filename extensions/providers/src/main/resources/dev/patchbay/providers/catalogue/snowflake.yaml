name: Snowflake
categories: [analytics]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/snowflake/src/main/java/com/bytechef/component/snowflake/connection/SnowflakeConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/custom-connectors/Snowflake/apiDefinition.swagger.json
fields:
  account: Your account identifier, which comes before .snowflakecomputing.com in your account's URL.
  clientId:
    label: Client id
    help: The client id of an OAuth client that you create for this connection.
  clientSecret:
    label: Client secret
    secret: true
    help: The client secret of an OAuth client that you create for this connection.
auth:
  oauth2:
    authorizeUrl: https://{account}.snowflakecomputing.com/oauth/authorize
    tokenUrl: https://{account}.snowflakecomputing.com/oauth/token-request
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: basicUnencoded
    alwaysScopes: [refresh_token]
api: https://{account}.snowflakecomputing.com/api/v2
