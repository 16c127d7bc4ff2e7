package dev.patchbay.providers;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.Webhook;
import dev.patchbay.action.Hint;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Field;
import dev.patchbay.trigger.Trigger;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A user's Gmail mailbox, by OAuth. Attachments are neither sent nor read. */
public final class Gmail {
    /** The source of options that lists the mailbox's labels. */
    public static final String LABELS = "labels";

    // No '?', with which a local part could pose as an encoded word.
    private static final String ADDRESS = "^[\\w.!#$%&'*+/=^`{|}~-]{1,64}@[A-Za-z0-9.-]{1,253}$";
    private static final String ADDRESS_RULE = "must be one address in ASCII, without a name";

    /** There is nothing to configure. */
    public record Config() {}

    /**
     * A mail to send from the user's address.
     *
     * @param html an alternative to the text, for clients that show it
     * @param inReplyTo Gmail's id of the mail that this answers. To share its thread, the subjects must match too.
     */
    public record NewEmail(
            @NotEmpty @Size(max = 500) List<@NotNull @Pattern(regexp = ADDRESS, message = ADDRESS_RULE) String> to,
            @Size(max = 500) @Nullable List<@NotNull @Pattern(regexp = ADDRESS, message = ADDRESS_RULE) String> cc,
            @Size(max = 500) @Nullable List<@NotNull @Pattern(regexp = ADDRESS, message = ADDRESS_RULE) String> bcc,

            @NotNull @Size(max = 900) @Pattern(regexp = "^[^\\r\\n]*$", message = "must be one line")
            String subject,

            @NotNull @Size(max = 1_000_000) String text,
            @Size(max = 1_000_000) @Nullable String html,

            @Field(help = "The id of the mail to answer.") @Nullable
            String inReplyTo) {
        public static NewEmail of(String to, String subject, String text) {
            return new NewEmail(List.of(to), null, null, subject, text, null, null);
        }
    }

    /** Gmail's ids of a mail and its thread. */
    public record Sent(String id, String threadId) {}

    /** Gmail's id, and not the {@code Message-ID} header. */
    public record EmailId(@NotBlank String id) {}

    /** The query is as in Gmail's search box. The limit is 10 by default. */
    public record Search(
            @NotBlank String query,
            @Positive @Max(50) @Nullable Integer limit,
            @Nullable String cursor) {}

    /** The newest first. {@code next} is the cursor of the following page, if there is one. */
    public record Found(List<Summary> emails, @Nullable String next) {}

    /** A mail without its body. The sender wrote {@code from}, {@code to} and {@code subject}, so trust none of them. */
    public record Summary(
            String id,
            String threadId,
            String from,
            String to,
            String subject,
            List<String> labels,
            Instant receivedAt) {}

    /** Either body may be absent. The HTML is the sender's, and is not sanitised. */
    public record Email(
            Summary summary,
            @Nullable String text,
            @Nullable String html) {}

    /** A label's id; {@code INBOX} by default. */
    public record Watch(
            @NotBlank @Field(optionsFrom = LABELS, defaultValue = "INBOX")
            String label) {}

    /** Says only that something changed. The id is the mailbox's newest in Gmail's history. */
    public record Change(String historyId) {}

    public static final Action<Config, NewEmail, Sent> SEND_EMAIL = Action.builder(
                    "sendEmail", Config.class, NewEmail.class, Sent.class)
            .description("Send an email, or answer one")
            .instructions("A mail cannot be recalled. Give bare addresses, without names.")
            .handler(GmailApi::send)
            .build();

    public static final Action<Config, Search, Found> SEARCH_EMAILS = Action.builder(
                    "searchEmails", Config.class, Search.class, Found.class)
            .description("Search the mailbox")
            .instructions("The query takes Gmail's operators, as in from:ada@example.com is:unread.")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(GmailApi::search)
            .build();

    public static final Action<Config, EmailId, Email> GET_EMAIL = Action.builder(
                    "getEmail", Config.class, EmailId.class, Email.class)
            .description("Get an email with its text")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(GmailApi::get)
            .build();

    /** Polls once a minute, for mail that arrives after the first poll. */
    public static final Trigger<Config, Watch, Summary> EMAIL_RECEIVED = Trigger.builder(
                    "emailReceived", Config.class, Watch.class, Summary.class)
            .description("An email arrives")
            .poll(Duration.ofMinutes(1), GmailHistory::poll)
            .build();

    /** Google's push notification. The connector has it only after {@link Builder#push}. */
    public static final Trigger<Config, Void, Change> MAILBOX_CHANGED = GmailPush.trigger(null);

    private Gmail() {}

    public static Builder builder() {
        return new Builder();
    }

    /** Needs a client. It asks for the scopes {@code gmail.send} and {@code gmail.readonly}. */
    public static final class Builder extends OAuthVendorBuilder<Config, Builder> {
        private @Nullable GmailPush push;

        private Builder() {
            super(
                    "gmail",
                    Config.class,
                    Preset.of("gmail").scopes(GmailAccess.SEND.narrowest(), GmailAccess.READ.narrowest()));
        }

        /**
         * Takes push notifications from Cloud Pub/Sub. Let the topic's subscription push to
         * {@link ConnectorManager#sharedWebhookUrl} with {@code ?token=} and this token.
         *
         * @param topic such as {@code projects/my-project/topics/gmail}
         * @param token 32 or more random letters, digits, '_' or '-'
         * @throws dev.patchbay.error.ConnectorException {@code CONNECTOR_BUILD_INVALID} if either has another form
         */
        public Builder push(String topic, Secret token) {
            this.push = new GmailPush(topic, token);
            return this;
        }

        /** Gmail has no other way to sign in, and the client may also come through {@link #oauth}. */
        @Override
        boolean offersOAuth() {
            return true;
        }

        @Override
        void define(Connector.Builder<Config> connector, Webhook.Builder<Config, JsonNode> webhook) {
            connector
                    .name("Gmail")
                    .description("Send, search and receive email")
                    .metadata("category", "Email")
                    .validate(GmailApi::address)
                    // A mailbox that may not be read is known by no name, and gets no notifications.
                    .providerAccount(ctx -> GmailApi.address(ctx).orElse("unknown:" + UUID.randomUUID()))
                    .options(LABELS, GmailApi::labels)
                    .action(SEND_EMAIL)
                    .action(SEARCH_EMAILS)
                    .action(GET_EMAIL)
                    .trigger(EMAIL_RECEIVED);
            if (push != null) {
                connector.webhook(push.complete(webhook)).trigger(GmailPush.trigger(push));
            } else if (hasEventHandler()) {
                throw Preset.wrong("Gmail has a webhook only through Pub/Sub. Call push, or leave onEvent out.");
            }
        }
    }
}
