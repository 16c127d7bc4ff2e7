name: WooCommerce
categories: [commerce]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/woocommerce/src/main/java/com/bytechef/component/woocommerce/connection/WoocommerceConnection.java
  - https://github.com/microsoft/PowerPlatformConnectors/blob/HEAD/certified-connectors/WooCommerce/apiDefinition.swagger.json
fields:
  serverUrl:
    label: Server URL
    help: The address at which you open WooCommerce, starting with https://.
  consumerKey:
    label: Consumer key
    secret: true
    help: In WooCommerce, open WooCommerce, then Settings, then Advanced, then REST API.
  consumerSecret:
    label: Consumer secret
    secret: true
    help: In WooCommerce, open WooCommerce, then Settings, then Advanced, then REST API.
auth:
  basic:
    username: "{consumerKey}"
    password: "{consumerSecret}"
api: "{serverUrl}/wp-json/wc/v3"
