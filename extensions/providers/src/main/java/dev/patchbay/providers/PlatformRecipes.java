package dev.patchbay.providers;

import static dev.patchbay.oauth.TokenFailure.REAUTHORIZE;
import static dev.patchbay.oauth.TokenFailure.TRANSIENT;

import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Identity platforms, code hosts and chat. */
final class PlatformRecipes {
    private static final Set<String> SLACK_DEAD_TOKEN =
            Set.of("token_expired", "token_revoked", "invalid_auth", "account_inactive");
    private static final Set<String> SLACK_PASSING =
            Set.of("ratelimited", "internal_error", "fatal_error", "service_unavailable", "request_timeout");

    private PlatformRecipes() {}

    static Recipe google() {
        return new Recipe("https://www.googleapis.com")
                .endpoints("https://accounts.google.com/o/oauth2/v2/auth", "https://oauth2.googleapis.com/token")
                .revocation("https://oauth2.googleapis.com/revoke")
                .oauth(oauth ->
                        oauth.authorizeParameter("access_type", "offline").authorizeParameter("prompt", "consent"))
                .failure("error", "internal_failure", TRANSIENT)
                .keepAliveDays(30)
                .throttling(Throttling::google);
    }

    static Recipe microsoft() {
        String login = "https://login.microsoftonline.com/common/oauth2/v2.0";
        return new Recipe("https://graph.microsoft.com")
                .endpoints(login + "/authorize", login + "/token")
                .alwaysAsksFor("offline_access")
                .oauth(oauth -> oauth.authorizeParameter("response_mode", "query"))
                .keepAliveDays(30);
    }

    static Recipe slack() {
        return new Recipe("https://slack.com/api")
                .endpoints("https://slack.com/oauth/v2/authorize", "https://slack.com/api/oauth.v2.access")
                .oauth(oauth -> oauth.scopeSeparator(",")
                        .withoutPkce()
                        .tokensNestedIn("authed_user")
                        .failureWhen((reply, fields) -> SLACK_PASSING.contains(error(fields)), TRANSIENT)
                        .failureWhen((reply, fields) -> SLACK_DEAD_TOKEN.contains(error(fields)), REAUTHORIZE))
                .api(api -> api.failedWhen(reply -> !reply.json().path("ok").asBoolean(true))
                        .tokenRejectedWhen(reply -> SLACK_DEAD_TOKEN.contains(error(reply.json())))
                        .transientWhen(reply -> SLACK_PASSING.contains(error(reply.json()))))
                .throttling(
                        reply -> Throttling.briefly(reply, error(reply.json()).equals("ratelimited")));
    }

    static Recipe github() {
        return new Recipe("https://api.github.com")
                .endpoints("https://github.com/login/oauth/authorize", "https://github.com/login/oauth/access_token")
                .alsoAt("https://uploads.github.com")
                .keepAliveDays(30)
                .api(api -> api.header("Accept", "application/vnd.github+json")
                        .header("X-GitHub-Api-Version", "2022-11-28"))
                .throttling(Throttling::github);
    }

    static Recipe gitlab() {
        return new Recipe("https://gitlab.com")
                .endpoints("https://gitlab.com/oauth/authorize", "https://gitlab.com/oauth/token")
                .revocation("https://gitlab.com/oauth/revoke");
    }

    static Recipe zoom() {
        return new Recipe("https://api.zoom.us/v2")
                .endpoints("https://zoom.us/oauth/authorize", "https://zoom.us/oauth/token")
                .basic()
                .oauth(oauth -> oauth.scopeSeparator(","))
                .failure("reason", "Invalid Token", REAUTHORIZE)
                .keepAliveDays(30);
    }

    static Recipe discord() {
        return new Recipe("https://discord.com")
                .endpoints("https://discord.com/api/oauth2/authorize", "https://discord.com/api/oauth2/token")
                .revocation("https://discord.com/api/oauth2/token/revoke")
                .throttling(Throttling.secondsInBody("/retry_after"));
    }

    private static String error(JsonNode fields) {
        return fields.path("error").asString("");
    }
}
