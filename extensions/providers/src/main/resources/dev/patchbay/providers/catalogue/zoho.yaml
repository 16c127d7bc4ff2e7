name: Zoho
categories: [crm]
evidence: twoSources
sources:
  - https://github.com/amp-labs/connectors/blob/HEAD/providers/zoho.go
  - https://github.com/SocialiteProviders/Providers/blob/HEAD/src/Zoho/Provider.php
  - https://github.com/openiddict/openiddict-core/blob/HEAD/src/OpenIddict.Client.WebIntegration/OpenIddictClientWebIntegrationProviders.xml
auth:
  oauth2:
    authorizeUrl: https://accounts.zoho.com/oauth/v2/auth
    tokenUrl: "{accounts-server}/oauth/v2/token"
    revocationUrl: "{accounts-server}/oauth/v2/token/revoke"
    clientAuthentication: body
    authorizeParameters: {access_type: offline, prompt: consent}
    keepFromCallback: [accounts-server]
    sendToken: {header: Authorization, prefix: "Zoho-oauthtoken "}
    failures:
      - when: $contains($lowercase(error_description), "too many requests")
        means: transient
extras:
  # This comes through the browser, and decides who gets the client's secret.
  accounts-server: 'https://accounts\.(zoho\.(com|eu|in|com\.au|com\.cn|jp|sa|uk|ae|sg)|zohocloud\.ca)/?'
  api_domain: 'https://(www|sandbox|developer)\.zohoapis\.(com|eu|in|com\.au|com\.cn|jp|sa|uk|ae|sg|ca)/?'
api:
  url: "{api_domain}"
