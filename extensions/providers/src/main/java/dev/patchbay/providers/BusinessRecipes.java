package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED;
import static dev.patchbay.oauth.TokenFailure.REAUTHORIZE;
import static dev.patchbay.oauth.TokenFailure.TRANSIENT;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.OAuth2;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.oauth.ClientAuthentication;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.oauth.TokenRequest;
import java.time.Duration;
import java.util.Base64;

/** Sales, support, commerce and accounting. */
final class BusinessRecipes {
    private static final String LABEL = "[A-Za-z0-9][A-Za-z0-9-]{0,62}";
    private static final String ZOHO_REGIONS = "com|eu|in|com\\.au|com\\.cn|jp|sa|uk";

    private BusinessRecipes() {}

    static Recipe salesforce() {
        String login = "https://login.salesforce.com/services/oauth2";
        return new Recipe("{instance_url}")
                .endpoints(login + "/authorize", login + "/token")
                .revocation(login + "/revoke")
                // Not force.com, where customers run code of their own.
                .urlPart("instance_url", "https://(" + LABEL + "\\.){1,5}salesforce\\.com/?")
                .alwaysAsksFor("refresh_token")
                // Each org sets its own session length. A shorter one shows as a 401.
                .oauth(oauth -> oauth.assumedLifetime(Duration.ofHours(1)))
                .failure("error_description", "already being processed", TRANSIENT)
                .api(api -> api.tokenRejectedWhen(
                        reply -> reply.status() == 403 && reply.text().startsWith("Bad_OAuth_Token")))
                .throttling(reply -> Throttling.when(
                        reply,
                        reply.status() == 403 && Replies.says(reply.json(), "/0/errorCode", "REQUEST_LIMIT_EXCEEDED"),
                        Duration.ofMinutes(15)));
    }

    static Recipe hubspot() {
        return new Recipe("https://api.hubapi.com")
                .endpoints("https://app.hubspot.com/oauth/authorize", "https://api.hubapi.com/oauth/v1/token")
                .oauth(OAuth2.Builder::withoutPkce)
                .failure("status", "BAD_REFRESH_TOKEN", REAUTHORIZE)
                .throttling(Throttling.waitInHeader("X-HubSpot-RateLimit-Interval-Milliseconds", Duration.ofMillis(1)));
    }

    static Recipe shopify() {
        String shop = "https://{subdomain}.myshopify.com";
        return new Recipe(shop)
                .endpoints(shop + "/admin/oauth/authorize", shop + "/admin/oauth/access_token")
                .urlPart("subdomain", LABEL)
                .oauth(oauth -> oauth.scopeSeparator(",")
                        .tokenParameter("expiring", "1")
                        .sendTokenInHeader("X-Shopify-Access-Token", ""))
                .failure("error_description", "requires an active refresh_token", REAUTHORIZE)
                .keepAliveDays(30)
                .api(api -> api.failedWhen(Replies::graphQlFailed))
                .throttling(reply -> Throttling.briefly(
                        reply, Replies.graphQlFailed(reply) && Replies.graphQlSays(reply, "THROTTLED")));
    }

    static Recipe stripe() {
        return new Recipe("https://api.stripe.com")
                .endpoints("https://marketplace.stripe.com/oauth/v2/authorize", "https://api.stripe.com/v1/oauth/token")
                .withoutScopes()
                .oauth(oauth -> oauth.withoutPkce()
                        .clientAuthentication(ClientAuthentication.NONE)
                        .onTokenRequest(BusinessRecipes::withSecretKeyAsUser)
                        .assumedLifetime(Duration.ofHours(1)))
                .keepAliveDays(90)
                .api(api -> api.transientWhen(reply -> reply.status() == 409
                                || reply.header("Stripe-Should-Retry")
                                        .orElse("")
                                        .equals("true"))
                        .finalWhen(reply ->
                                reply.header("Stripe-Should-Retry").orElse("").equals("false")))
                .throttling(reply -> Throttling.briefly(
                        reply, reply.status() == 400 && Replies.says(reply.json(), "/error/code", "rate_limit")));
    }

    private static OAuthTokens withSecretKeyAsUser(TokenRequest request) {
        Secret key = request.clientSecret()
                .orElseThrow(() -> new ConnectorException(
                        CONNECTOR_OAUTH_MISCONFIGURED,
                        "Stripe needs a secret API key. Give it as the client's secret."));
        String pair = Base64.getEncoder().encodeToString((key.reveal() + ":").getBytes(UTF_8));
        request.headers().put("Authorization", "Basic " + pair);
        return request.send();
    }

    static Recipe quickbooks() {
        return new Recipe("https://quickbooks.api.intuit.com")
                .endpoints(
                        "https://appcenter.intuit.com/connect/oauth2",
                        "https://oauth.platform.intuit.com/oauth2/v1/tokens/bearer")
                .basic()
                .oauth(oauth -> oauth.keepFromCallback("realmId"))
                .urlPart("realmId", "\\d{1,20}")
                .keepAliveDays(30)
                // Without it, the answer is XML.
                .api(api -> api.header("Accept", "application/json"));
    }

    static Recipe xero() {
        return new Recipe("https://api.xero.com")
                .endpoints(
                        "https://login.xero.com/identity/connect/authorize", "https://identity.xero.com/connect/token")
                .revocation("https://identity.xero.com/connect/revocation")
                .basic()
                .alwaysAsksFor("offline_access")
                .lookup("https://api.xero.com/connections", AccountLookups::xero)
                .keepAliveDays(20)
                .api(api -> api.header("Accept", "application/json").header("Xero-Tenant-Id", "{tenantId}"));
    }

    static Recipe zendesk() {
        String account = "https://{subdomain}.zendesk.com";
        Duration lifetime = Duration.ofMinutes(30);
        return new Recipe(account)
                .endpoints(account + "/oauth/authorizations/new", account + "/oauth/tokens")
                .urlPart("subdomain", LABEL)
                // Unless it is asked for a lifetime, Zendesk may not say that the token expires.
                .oauth(oauth -> oauth.tokenParameter("expires_in", Long.toString(lifetime.toSeconds())))
                .keepAliveDays(10);
    }

    static Recipe intercom(String regionAndDot) {
        String api = "https://api." + regionAndDot + "intercom.io";
        return new Recipe(api)
                .endpoints("https://app." + regionAndDot + "intercom.com/oauth", api + "/auth/eagle/token")
                .throttling(Throttling::intercom);
    }

    static Recipe mailchimp() {
        String login = "https://login.mailchimp.com/oauth2";
        return new Recipe("https://{dc}.api.mailchimp.com")
                .endpoints(login + "/authorize", login + "/token")
                .withoutScopes()
                .urlPart("dc", "[a-z]{1,8}\\d{0,4}")
                .lookup(login + "/metadata", AccountLookups::mailchimp);
    }

    static Recipe zoho() {
        return new Recipe("{api_domain}")
                .endpoints("https://accounts.zoho.com/oauth/v2/auth", "{accounts-server}/oauth/v2/token")
                .revocation("{accounts-server}/oauth/v2/token/revoke")
                // This comes through the browser, and decides who gets the client's secret.
                .urlPart("accounts-server", "https://accounts\\.(zoho\\.(" + ZOHO_REGIONS + ")|zohocloud\\.ca)/?")
                .urlPart("api_domain", "https://(www|sandbox|developer)\\.zohoapis\\.(" + ZOHO_REGIONS + "|ca)/?")
                .oauth(oauth -> oauth.authorizeParameter("access_type", "offline")
                        .authorizeParameter("prompt", "consent")
                        .keepFromCallback("accounts-server")
                        .sendTokenInHeader("Authorization", "Zoho-oauthtoken "))
                .failure("error_description", "too many requests", TRANSIENT);
    }

    static Recipe pipedrive() {
        String login = "https://oauth.pipedrive.com/oauth";
        return new Recipe("{api_domain}/api")
                .endpoints(login + "/authorize", login + "/token")
                .revocation(login + "/revoke")
                .basic()
                .urlPart("api_domain", "https://" + LABEL + "\\.pipedrive\\.com/?")
                .oauth(OAuth2.Builder::withoutPkce)
                .keepAliveDays(20)
                .throttling(Throttling.waitInHeader("X-RateLimit-Reset", Duration.ofSeconds(1)));
    }
}
