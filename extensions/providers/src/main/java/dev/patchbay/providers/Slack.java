package dev.patchbay.providers;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.Webhook;
import dev.patchbay.action.Hint;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Field;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.webhook.signature.Signatures;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A Slack bot. Each tenant brings its own app's bot token or, with a client, installs the application's app. */
public final class Slack {
    /** The source of options that lists the workspace's channels. */
    public static final String CHANNELS = "channels";

    /** Both fields are for a tenant's own Slack app, and stay empty with OAuth. */
    public record Config(
            @Field(help = "From OAuth & Permissions in your Slack app. It starts with xoxb-.") @Nullable
            Secret botToken,

            @Field(help = "From Basic Information in your Slack app. Needed only to receive events.") @Nullable
            Secret signingSecret) {
        public static Config oauth() {
            return new Config(null, null);
        }
    }

    /**
     * A message to post.
     *
     * @param markup whether Slack reads formatting, links and mentions such as {@code <!channel>} in the text
     * @param blocks Block Kit blocks, sent as they are. The text is then shown in notifications only.
     */
    public record Message(
            @NotBlank @Field(optionsFrom = CHANNELS) String channel,
            @NotBlank @Size(max = 40_000) String text,

            @Field(label = "Thread", help = "The ts of the message to reply to.") @Nullable
            String threadTs,

            @Field(help = "Read formatting, links and mentions in the text.")
            boolean markup,

            @Size(max = 50) @Nullable List<JsonNode> blocks) {
        /** Plain text, outside any thread. */
        public static Message of(String channel, String text) {
            return new Message(channel, text, null, false, null);
        }
    }

    /** Names a message: {@code ts} is its id within the channel. */
    public record Posted(String channel, String ts) {}

    /** New text for a message of the bot's. See {@link Message} for {@code markup}. */
    public record Edit(
            @NotBlank @Field(optionsFrom = CHANNELS) String channel,
            @NotBlank String ts,
            @NotBlank @Size(max = 4_000) String text,
            boolean markup) {}

    /** The emoji is named without colons, as in {@code thumbsup}. */
    public record Reaction(
            @NotBlank @Field(optionsFrom = CHANNELS) String channel,
            @NotBlank String ts,
            @NotBlank String emoji) {}

    /** The address that a member signed up with. */
    public record UserQuery(@NotBlank String email) {}

    /** The id serves as a channel for a direct message. */
    public record User(
            String id,
            String name,
            @Nullable String realName,
            @Nullable String timeZone) {}

    /** Without a channel, every one that the bot is in. */
    public record Watch(
            @Field(optionsFrom = CHANNELS) @Nullable String channel) {}

    /** What a person wrote, in Slack's markup. */
    public record Heard(
            String channel,
            String user,
            String text,
            String ts,
            @Nullable String threadTs) {}

    public static final Action<Config, Message, Posted> POST_MESSAGE = Action.builder(
                    "postMessage", Config.class, Message.class, Posted.class)
            .description("Post a message to a channel, a thread or a person")
            .instructions("Give the id of a channel that the bot is in, or a user's id for a direct message.")
            .requiredScopes("chat:write")
            .handler(SlackApi::post)
            .build();

    public static final Action<Config, Edit, Posted> UPDATE_MESSAGE = Action.builder(
                    "updateMessage", Config.class, Edit.class, Posted.class)
            .description("Replace the text of a message that the bot posted")
            .hints(Hint.DESTRUCTIVE, Hint.IDEMPOTENT)
            .requiredScopes("chat:write")
            .handler(SlackApi::update)
            .build();

    public static final Action<Config, Reaction, Posted> ADD_REACTION = Action.builder(
                    "addReaction", Config.class, Reaction.class, Posted.class)
            .description("React to a message with an emoji")
            .hints(Hint.IDEMPOTENT)
            .requiredScopes("reactions:write")
            .handler(SlackApi::react)
            .build();

    public static final Action<Config, UserQuery, User> FIND_USER = Action.builder(
                    "findUser", Config.class, UserQuery.class, User.class)
            .description("Find a member of the workspace by email address")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .requiredScopes("users:read.email")
            .handler(SlackApi::findUser)
            .build();

    /** The Slack app must subscribe to the bot event {@code app_mention}. */
    public static final Trigger<Config, Watch, Heard> MENTIONED =
            SlackEvents.trigger("mentioned", "Someone mentions the bot", "app_mention");

    /** The Slack app must subscribe to {@code message.channels} or its like. Bots, edits and notices are left out. */
    public static final Trigger<Config, Watch, Heard> MESSAGE_POSTED =
            SlackEvents.trigger("messagePosted", "Someone posts a message", "message");

    private Slack() {}

    public static Builder builder() {
        return new Builder();
    }

    /** Needs nothing, or both a client and a signing secret. */
    public static final class Builder extends OAuthVendorBuilder<Config, Builder> {
        private @Nullable Consumer<Webhook.Builder<Config, JsonNode>> appVerification;
        private @Nullable Secret appToken;

        private Builder() {
            super(
                    "slack",
                    Config.class,
                    Presets.slack()
                            .scopes(
                                    "chat:write",
                                    "channels:read",
                                    "channels:history",
                                    "reactions:write",
                                    "users:read",
                                    "users:read.email",
                                    "app_mentions:read"));
        }

        /**
         * Of the application's Slack app, with any others that are live during a rotation. Its events then arrive at
         * {@link ConnectorManager#sharedWebhookUrl}, and reach only connections that installed it through OAuth.
         */
        public Builder signingSecret(Secret secret, Secret... others) {
            this.appVerification = webhook -> webhook.verify(Signatures.slack(), secret, others);
            return this;
        }

        /**
         * An app-level token ({@code xapp-}) with the scope {@code authorizations:read}. Slack names only one installation
         * in an event. With this token, an event in a channel that workspaces share reaches the others too.
         */
        public Builder appToken(Secret token) {
            this.appToken = token;
            return this;
        }

        @Override
        void define(Connector.Builder<Config> connector, Webhook.Builder<Config, JsonNode> webhook) {
            webhook.beforeHandling(SlackEvents::noticeRevocation);
            Secret token = appToken;
            if (token != null) {
                if (!offersOAuth()) {
                    throw Preset.wrong("appToken is for the application's own Slack app. Give its client too.");
                }
                webhook.otherAccounts((http, envelope) -> SlackEvents.installations(http, token, envelope));
            }
            if (offersOAuth() != (appVerification != null)) {
                throw Preset.wrong("The application's Slack app needs both client and signingSecret. Give the other.");
            } else if (appVerification == null) {
                webhook.verify(Signatures.slack(), Config::signingSecret);
                connector.validate(SlackApi::identity);
            } else {
                appVerification.accept(webhook.sharedUrl(SlackEvents::installation));
                connector.validate(SlackEvents::validateBesideSharedUrl);
            }
            connector
                    .name("Slack")
                    .description("Post messages to Slack, and hear what people write")
                    .metadata("category", "Chat")
                    .auth(Auth.bearer(Config::botToken).named("botToken").withFields("botToken", "signingSecret"))
                    .providerAccount(SlackEvents::account)
                    .options(CHANNELS, SlackApi::channels)
                    .action(POST_MESSAGE)
                    .action(UPDATE_MESSAGE)
                    .action(ADD_REACTION)
                    .action(FIND_USER)
                    .webhook(webhook.build())
                    .trigger(MENTIONED)
                    .trigger(MESSAGE_POSTED);
        }
    }
}
