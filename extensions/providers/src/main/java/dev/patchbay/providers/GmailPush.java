package dev.patchbay.providers;

import dev.patchbay.Webhook;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Registrar;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.webhook.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Gmail's notifications, which come through a Cloud Pub/Sub push subscription with a token in its URL. */
final class GmailPush implements Registrar<Gmail.Config, Void> {
    private final String topic;
    private final Secret token;

    GmailPush(String topic, Secret token) {
        if (!topic.matches("projects/[^/]+/topics/[^/]+")) {
            throw Preset.wrong("The Pub/Sub topic is malformed. Give it as projects/my-project/topics/my-topic.");
        } else if (!token.reveal().matches("[\\w-]{32,}")) {
            throw Preset.wrong("The push token is too weak. Use 32 or more random letters, digits, '_' or '-'.");
        }
        this.topic = topic;
        this.token = token;
    }

    /** Without a registrar, the result serves only to name the trigger. */
    static Trigger<Gmail.Config, Void, Gmail.Change> trigger(@Nullable GmailPush registrar) {
        Trigger.Builder<Gmail.Config, Void, Gmail.Change> trigger = Trigger.builder(
                        "mailboxChanged", Gmail.Config.class, Void.class, Gmail.Change.class)
                .description("Something changes in the mailbox");
        TriggerSource.Matcher<Gmail.Config, Void, Gmail.Change> changes = (ctx, none, delivery) -> {
            String historyId = Replies.text(delivery.json(), "/historyId");
            return List.of(new Occurrence<>(historyId, new Gmail.Change(historyId)));
        };
        return (registrar == null ? trigger.webhook(changes) : trigger.webhook(registrar, changes)).build();
    }

    /** Each event is the notification inside Pub/Sub's envelope. */
    Webhook<Gmail.Config, JsonNode> complete(Webhook.Builder<Gmail.Config, JsonNode> webhook) {
        return webhook.verify(GmailPush::verify, token)
                .items(envelope ->
                        List.of(Replies.decodedJson(envelope.at("/message/data").asString(""))))
                .sharedUrl(notice -> Optional.ofNullable(Replies.textOrNull(notice, "/emailAddress"))
                        .map(address -> address.toLowerCase(Locale.ROOT)))
                .idempotencyKey(delivery -> Replies.textOrNull(delivery.json(), "/historyId"))
                .build();
    }

    private static Verdict verify(WebRequest request, List<Secret> secrets, Instant now) {
        return secrets.contains(Secret.of(request.query("token").orElse("")))
                ? Verdict.accept()
                : Verdict.reject("The URL lacks the push token");
    }

    /** A mailbox has one watch for the application, so renewing it keeps the id. */
    @Override
    public Registration register(ConnectorContext<Gmail.Config> ctx, Void none) {
        JsonNode watch = Replies.json(ctx.http().post("/watch").idempotent(true).json(Map.of("topicName", topic)));
        return new Registration("watch", Instant.ofEpochMilli(Replies.number(watch, "/expiration")));
    }

    /** Left to lapse within a week: stopping it would also cut off other connections to the same mailbox. */
    @Override
    public void unregister(ConnectorContext<Gmail.Config> ctx, Void none, Registration registration) {}
}
