name: Trello
categories: [projects]
evidence: twoSources
sources:
  - https://github.com/bytechefhq/bytechef/blob/HEAD/server/libs/modules/components/trello/src/main/java/com/bytechef/component/trello/connection/TrelloConnection.java
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://github.com/python-social-auth/social-core/blob/HEAD/social_core/backends/trello.py
  - https://developer.atlassian.com/cloud/trello/guides/rest-api/api-introduction
fields:
  apiKey:
    label: API key
    secret: true
    help: Open your Power-Up at https://trello.com/power-ups/admin and then its API Key tab.
  token:
    secret: true
    help: The token that you authorize for that key.
auth:
  apiKey:
    query:
      key: "{apiKey}"
      token: "{token}"
api: https://api.trello.com/1
test: GET /members/me
