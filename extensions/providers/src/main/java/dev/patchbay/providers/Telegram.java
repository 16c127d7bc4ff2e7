package dev.patchbay.providers;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.Webhook;
import dev.patchbay.action.Hint;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Field;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.webhook.signature.Signatures;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A tenant's own Telegram bot. Its token is part of the base URL, so an action of your own posts to a path such as
 * {@code /sendPoll}; spans and errors show only that. A chat is a numeric id, or a channel's {@code @name}.
 */
public final class Telegram {
    /** One bot serves one connection's triggers, since it has one webhook. Without a secret, subscribing sets that. */
    public record Config(
            @NotBlank
            @Pattern(regexp = "^\\d{1,20}:[\\w-]{1,60}$", message = "must look like 123456:ABC-DEF")
            @Field(help = "From @BotFather.")
            Secret botToken,

            @Pattern(regexp = "^[\\w-]{1,256}$", message = "must be up to 256 letters, digits, '_' or '-'")
            @Field(help = "The secret_token. Only if you call setWebhook yourself.")
            @Nullable
            Secret webhookSecret) {
        public static Config of(Secret botToken) {
            return new Config(botToken, null);
        }
    }

    /** Without a {@code parseMode}, the text is shown as it is. {@code replyTo} is a message's id. */
    public record Message(
            @NotBlank String chatId,
            @NotBlank String text,

            @Pattern(regexp = "^(HTML|MarkdownV2)$") @Nullable
            String parseMode,

            @Positive @Nullable Integer replyTo) {
        public static Message of(String chatId, String text) {
            return new Message(chatId, text, null, null);
        }
    }

    /** {@code photo} is a URL that Telegram fetches, or the id of a file that it has. */
    public record Photo(
            @NotBlank String chatId,
            @NotBlank String photo,
            @Size(max = 1024) @Nullable String caption) {}

    /** Names a message. */
    public record Sent(
            @NotBlank String chatId, @NotNull @Positive Integer messageId) {}

    /** New text for a message of the bot's. */
    public record Edit(
            @NotBlank String chatId,
            @NotNull @Positive Integer messageId,
            @NotBlank String text,

            @Pattern(regexp = "^(HTML|MarkdownV2)$") @Nullable
            String parseMode) {}

    /** The text is the caption where the message is a photo or a file. A channel's posts have no sender. */
    public record Received(
            String chatId,
            int messageId,
            @Nullable String text,
            @Nullable String senderId,
            @Nullable String senderName,
            Instant sentAt) {}

    public static final Action<Config, Message, Sent> SEND_MESSAGE = Action.builder(
                    "sendMessage", Config.class, Message.class, Sent.class)
            .description("Send a text message of up to 4,096 characters")
            .instructions("A person must have written to the bot first. In a group or channel, it must be a member.")
            .handler(TelegramApi::send)
            .build();

    public static final Action<Config, Photo, Sent> SEND_PHOTO = Action.builder(
                    "sendPhoto", Config.class, Photo.class, Sent.class)
            .description("Send a photo by its URL")
            .handler(TelegramApi::sendPhoto)
            .build();

    public static final Action<Config, Edit, Sent> EDIT_MESSAGE = Action.builder(
                    "editMessage", Config.class, Edit.class, Sent.class)
            .description("Replace the text of a message that the bot sent")
            .hints(Hint.DESTRUCTIVE, Hint.IDEMPOTENT)
            .handler(TelegramApi::edit)
            .build();

    public static final Action<Config, Sent, Sent> DELETE_MESSAGE = Action.builder(
                    "deleteMessage", Config.class, Sent.class, Sent.class)
            .description("Delete a message")
            .hints(Hint.DESTRUCTIVE)
            .handler(TelegramApi::delete)
            .build();

    /** Subscribing is refused while the bot's webhook leads elsewhere. */
    public static final Trigger<Config, Void, Received> MESSAGE_RECEIVED = Trigger.builder(
                    "messageReceived", Config.class, Void.class, Received.class)
            .description("The bot gets a message")
            .webhook(new TelegramWebhook(), (ctx, none, delivery) -> TelegramWebhook.messages(ctx, delivery.json()))
            .build();

    private Telegram() {}

    public static Builder builder() {
        return new Builder();
    }

    /** Everything is optional. */
    public static final class Builder extends VendorBuilder<Config, Builder> {
        private Builder() {
            super("telegram", Config.class, Preset.of("telegram"));
        }

        @Override
        void define(Connector.Builder<Config> connector, Webhook.Builder<Config, JsonNode> webhook) {
            connector
                    .name("Telegram")
                    .description("Send and receive messages as a Telegram bot")
                    .metadata("category", "Chat")
                    .auth(Auth.none().named("botToken"))
                    .validate(ctx -> ctx.http().get("/getMe").send())
                    .action(SEND_MESSAGE)
                    .action(SEND_PHOTO)
                    .action(EDIT_MESSAGE)
                    .action(DELETE_MESSAGE)
                    .webhook(webhook.verifyWith(Signatures.telegram(), TelegramWebhook::secrets)
                            .build())
                    .trigger(MESSAGE_RECEIVED);
        }
    }
}
