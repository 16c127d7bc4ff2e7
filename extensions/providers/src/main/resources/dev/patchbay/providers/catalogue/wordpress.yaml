name: WordPress
categories: [content]
docs: https://developer.wordpress.org/rest-api/
evidence: oneSource
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/wordpress/src/main/java/com/bytechef/component/wordpress/connection/WordpressConnection.java
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open WordPress, starting with https://.
  username: The name that you sign in to WordPress with.
  applicationPassword:
    label: Application password
    secret: true
    help: In WordPress, open Users, then Profile.
auth:
  basic:
    username: "{username}"
    password: "{applicationPassword}"
api: "{serverUrl}/wp-json"
