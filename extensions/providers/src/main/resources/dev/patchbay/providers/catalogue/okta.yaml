name: Okta
categories: [identity]
docs: https://developer.okta.com/docs/guides/implement-oauth-for-okta/main/#get-an-access-token-and-make-a-request
setup: Okta needs scopes. Name those that your application uses.
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/okta.go
  - https://github.com/simov/grant/blob/HEAD/config/oauth.json
  - https://github.com/NangoHQ/nango/blob/HEAD/packages/providers/providers.yaml
  - https://developer.okta.com/docs/guides/find-your-app-credentials/findcreds
fields:
  subdomain: The part before .okta.com in your browser's address bar.
  clientId:
    label: Client id
    help: In Okta's Admin Console, open Applications, then Applications, then your app integration.
  clientSecret:
    label: Client secret
    secret: true
    help: In Okta's Admin Console, open Applications, then Applications, then your app integration.
auth:
  oauth2:
    authorizeUrl: https://{subdomain}.okta.com/oauth2/v1/authorize
    tokenUrl: https://{subdomain}.okta.com/oauth2/v1/token
    clientId: "{clientId}"
    clientSecret: "{clientSecret}"
    clientAuthentication: body
api: https://{subdomain}.okta.com
