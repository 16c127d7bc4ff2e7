name: Freshdesk
categories: [support, ticketing]
docs: https://developers.freshdesk.com/api/#introduction
evidence: vendor
sources:
  - https://github.com/freshworks/fresh-samples
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/freshdesk/src/main/java/com/bytechef/component/freshdesk/connection/FreshdeskConnection.java
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/freshdesk.go
  - https://support.freshdesk.com/support/solutions/articles/225435-where-can-i-find-my-api-key-
fields:
  subdomain: The part before .freshdesk.com in your browser's address bar.
  apiKey:
    label: API key
    secret: true
    help: In Freshdesk, click your profile picture, then Profile Settings. The key is on the right.
auth:
  apiKey:
    type: basic
    username: "{apiKey}"
    password: X
api: https://{subdomain}.freshdesk.com/api/v2
test: GET /tickets
