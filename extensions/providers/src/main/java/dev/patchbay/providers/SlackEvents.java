package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.providers.Replies.text;
import static dev.patchbay.providers.Replies.textOrNull;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.Paging;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.webhook.Delivery;
import dev.patchbay.webhook.signature.Signatures;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Takes Slack's events to the right connections and subscriptions. */
final class SlackEvents {
    private static final Set<String> WRITTEN_BY_PEOPLE = Set.of("", "file_share", "thread_broadcast", "me_message");

    private static final Set<String> REVOCATIONS = Set.of("app_uninstalled", "tokens_revoked");

    private SlackEvents() {}

    static Trigger<Slack.Config, Slack.Watch, Slack.Heard> trigger(String name, String description, String type) {
        return Trigger.builder(name, Slack.Config.class, Slack.Watch.class, Slack.Heard.class)
                .description(description)
                .webhook(
                        Hooks.setUpByHand(
                                ctx -> installed(ctx) || ctx.config().signingSecret() != null,
                                "This Slack connection cannot receive events. Sign in with Slack where that is offered,"
                                        + " or else add your app's signing secret."),
                        (ctx, watch, delivery) -> heard(type, watch, delivery.json()))
                .build();
    }

    private static List<Occurrence<Slack.Heard>> heard(String type, Slack.Watch watch, JsonNode envelope) {
        JsonNode event = envelope.path("event");
        String user = textOrNull(event, "/user");
        String channel = watch.channel();
        // A bot that heard bots would answer itself for ever.
        if (user == null
                || event.hasNonNull("bot_id")
                || !Replies.says(event, "/type", type)
                || !WRITTEN_BY_PEOPLE.contains(event.path("subtype").asString(""))
                || (channel != null && !channel.isEmpty() && !Replies.says(event, "/channel", channel))) {
            return List.of();
        }
        return List.of(new Occurrence<>(
                text(envelope, "/event_id"),
                new Slack.Heard(
                        text(event, "/channel"),
                        user,
                        event.path("text").asString(""),
                        text(event, "/ts"),
                        textOrNull(event, "/thread_ts"))));
    }

    /** Any member can get a token for an app of their own, which must not bring them our app's events. */
    static String account(ConnectorContext<Slack.Config> ctx) {
        JsonNode identity = SlackApi.identity(ctx);
        return (installed(ctx) ? "" : "own-app:") + text(identity, idField(identity));
    }

    /** In a channel that workspaces share, {@code team_id} may be the writer's and not the installer's. */
    static Optional<String> installation(JsonNode envelope) {
        return installer(envelope.at("/authorizations/0"))
                .or(() -> Signatures.slack().accountId(envelope));
    }

    /** Every installation that may see an event. Only a shared channel or an organisation has more than one. */
    static List<String> installations(ApiClient http, Secret appToken, JsonNode envelope) {
        String context = textOrNull(envelope, "/event_context");
        boolean shared = envelope.path("is_ext_shared_channel").asBoolean(false)
                || textOrNull(envelope, "/authorizations/0/enterprise_id") != null;
        if (context == null || !shared) {
            return List.of();
        }
        return http.get("/apps.event.authorizations.list")
                .signedBy(request -> request.header("Authorization", "Bearer " + appToken.reveal()))
                .query("event_context", context)
                .items(Paging.cursor("authorizations", "response_metadata.next_cursor", "cursor"), JsonNode.class)
                .flatMap(authorization -> installer(authorization).stream())
                .toList();
    }

    /**
     * Tries the token when Slack reports a revocation, since a refusal changes the connection's status. The event alone
     * proves nothing: it may concern another user's token, or arrive after the app was installed again.
     */
    static void noticeRevocation(ConnectorContext<Slack.Config> ctx, Delivery<JsonNode> delivery) {
        if (!REVOCATIONS.contains(delivery.json().at("/event/type").asString(""))) {
            return;
        }
        try {
            SlackApi.identity(ctx);
        } catch (ConnectorException e) {
            if (e.retryable()) {
                throw e;
            }
            ctx.logger().info("Slack no longer accepts the token: {}", e.getMessage());
        }
    }

    private static Optional<String> installer(JsonNode authorization) {
        return Optional.ofNullable(textOrNull(authorization, idField(authorization)));
    }

    static void validateBesideSharedUrl(ConnectorContext<Slack.Config> ctx) {
        if (!installed(ctx) && ctx.config().signingSecret() != null) {
            throw ConnectorException.invalid(
                    CONNECTOR_CONFIG_INVALID,
                    "The config",
                    List.of(new Violation("signingSecret", "must be empty; to receive events, sign in with Slack")));
        }
        SlackApi.identity(ctx);
    }

    private static String idField(JsonNode installation) {
        return installation.path("is_enterprise_install").asBoolean(false) ? "/enterprise_id" : "/team_id";
    }

    private static boolean installed(ConnectorContext<?> ctx) {
        return ctx.credential().authMethod().equals("oauth2");
    }
}
