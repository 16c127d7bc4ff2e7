name: Todoist
categories: [projects]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/todoist/src/main/java/com/bytechef/component/todoist/connection/TodoistConnection.java
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Todoist/Provider.php
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
auth:
  oauth2:
    authorizeUrl: https://todoist.com/oauth/authorize
    tokenUrl: https://todoist.com/oauth/access_token
    clientAuthentication: body
    scopeSeparator: ","
    scopes: ["data:read_write"]
api: https://api.todoist.com/api/v1
