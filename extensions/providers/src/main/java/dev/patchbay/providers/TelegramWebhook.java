package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.providers.Replies.text;
import static dev.patchbay.providers.Replies.textOrNull;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Registrar;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** Keeps a bot's one webhook set for as long as any registration wants it, also while one replaces another. */
final class TelegramWebhook implements Registrar<Telegram.Config, Void> {
    private static final String USER = "webhook-user:";
    private static final String LAST_URL = "webhook-url";

    // A service notice, such as a member joining or a message being pinned, is a message with none of these.
    private static final List<String> CONTENT = List.of(
            ("text caption rich_message animation audio document live_photo paid_media photo sticker story video"
                            + " video_note voice checklist contact dice game poll venue location invoice giveaway")
                    .split(" "));

    static List<Secret> secrets(ConnectorContext<Telegram.Config> ctx) {
        return Hooks.secrets(ctx, botId(ctx), ctx.config().webhookSecret());
    }

    static List<Occurrence<Telegram.Received>> messages(ConnectorContext<Telegram.Config> ctx, JsonNode update) {
        JsonNode message = update.has("message") ? update.path("message") : update.path("channel_post");
        if (CONTENT.stream().noneMatch(message::has)) {
            return List.of();
        }
        return List.of(new Occurrence<>(
                botId(ctx) + ":" + text(update, "/update_id"),
                new Telegram.Received(
                        text(message, "/chat/id"),
                        Math.toIntExact(Replies.number(message, "/message_id")),
                        textOrNull(message, message.has("text") ? "/text" : "/caption"),
                        textOrNull(message, "/from/id"),
                        textOrNull(message, "/from/first_name"),
                        Replies.epochSeconds(message, "/date"))));
    }

    @Override
    public Registration register(ConnectorContext<Telegram.Config> ctx, Void none) {
        if (ctx.config().webhookSecret() != null) {
            return Hooks.BY_HAND;
        }
        String id = UUID.randomUUID().toString();
        // First, so that a subscription which leaves meanwhile sees that the webhook is wanted.
        ctx.state().set(USER + id, true);
        try {
            set(ctx);
        } catch (ConnectorException e) {
            ctx.state().delete(USER + id);
            throw e;
        }
        return new Registration(id, null);
    }

    @Override
    public boolean isActive(ConnectorContext<Telegram.Config> ctx, Void none, Registration registration) {
        return registration.equals(Hooks.BY_HAND) || ours(ctx, currentUrl(ctx));
    }

    @Override
    public void unregister(ConnectorContext<Telegram.Config> ctx, Void none, Registration registration) {
        ctx.state().delete(USER + registration.id());
        if (ctx.config().webhookSecret() == null && !wanted(ctx) && ours(ctx, currentUrl(ctx))) {
            ctx.http().post("/deleteWebhook").idempotent(true).send();
            // A new subscription may have set it just before that.
            if (wanted(ctx)) {
                set(ctx);
            }
        }
    }

    /** The connection may be given another bot, which numbers its updates anew while the former goes on sending. */
    private static String botId(ConnectorContext<Telegram.Config> ctx) {
        return ctx.config().botToken().reveal().split(":", 2)[0];
    }

    private static void set(ConnectorContext<Telegram.Config> ctx) {
        String current = currentUrl(ctx);
        if (!current.isEmpty() && !ours(ctx, current)) {
            throw new ConnectorException(
                    CONNECTOR_CONFIG_INVALID,
                    "The bot already sends its messages elsewhere. Use another bot, or call its deleteWebhook first.");
        }
        Secret url = ctx.webhookUrl();
        ctx.http()
                .post("/setWebhook")
                .idempotent(true)
                .form("url", url)
                .form("secret_token", Hooks.ownSecret(ctx, botId(ctx)))
                // Empty means the usual kinds. Left out, it would keep whatever limit the bot had before.
                .form("allowed_updates", "[]")
                .send();
        ctx.state().set(LAST_URL, url.reveal());
    }

    /** Also the URL from before a rotation. */
    private static boolean ours(ConnectorContext<?> ctx, String url) {
        return ctx.webhookUrl().reveal().equals(url)
                || ctx.state().get(LAST_URL, String.class).equals(Optional.of(url));
    }

    private static String currentUrl(ConnectorContext<?> ctx) {
        return Replies.json(ctx.http().get("/getWebhookInfo")).at("/result/url").asString("");
    }

    private static boolean wanted(ConnectorContext<?> ctx) {
        return !ctx.state().list(USER, null, 1).items().isEmpty();
    }
}
