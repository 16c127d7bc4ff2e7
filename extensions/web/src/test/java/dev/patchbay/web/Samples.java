package dev.patchbay.web;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.OAuth2;
import dev.patchbay.Webhook;
import dev.patchbay.action.Hint;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Field;
import dev.patchbay.schema.Schema;
import dev.patchbay.sync.Sync;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.webhook.Delivery;
import dev.patchbay.webhook.signature.Signatures;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Connectors for the tests: one with a key and a webhook, one with OAuth, and one whose form has every kind of field. */
final class Samples {
    static final String KEY = "chat-key-0123456789";
    static final String SIGNING_SECRET = "signing-secret-0123456789";
    static final String CHAT_CONFIG =
            "{'config': {'apiKey': '" + KEY + "', 'signingSecret': '" + SIGNING_SECRET + "', 'channel': 'general'}}";
    static final Duration POLL_INTERVAL = Duration.ofMinutes(5);
    static final String MARKUP = "<img src=x onerror=\"document.title='ran'\">";

    record Chat(
            @NotNull @Field(label = "API key", help = "From the provider's settings.")
            Secret apiKey,

            Secret signingSecret,

            @Size(min = 3, max = 60) @Field(optionsFrom = "channels")
            String channel) {}

    record Message(@NotBlank String text) {}

    record Sent(String text, String idempotencyKey) {}

    record Watch(@NotBlank String channel, Secret pin) {}

    record Heard(String text, Secret voucher) {}

    record Crm(
            @Field(
                    options = {"eu", "us"},
                    defaultValue = "eu")
            String region) {}

    record Proxy(@NotBlank String host, Integer port) {}

    record Everything(
            Secret token,
            String user,
            Secret password,
            @Max(10) Integer retries,
            Long id,
            Boolean verbose,
            List<String> tags,
            Map<String, String> labels,
            Proxy proxy) {}

    final List<Delivery<JsonNode>> deliveries = new CopyOnWriteArrayList<>();
    final List<String> sentBy = new CopyOnWriteArrayList<>();
    final Connector<Chat> chat;
    final Connector<Crm> crm;
    final Connector<Everything> everything = Connector.builder("everything", Everything.class)
            .name("Everything " + MARKUP)
            .description(MARKUP)
            .auth(Auth.bearer(Everything::token).withFields("token"))
            .auth(Auth.basic(Everything::user, Everything::password).withFields("user", "password"))
            .build();

    Samples(FakeProvider provider) {
        provider.api().key(Secret.of(KEY), "workspace");
        chat = Connector.builder("chat", Chat.class)
                .name("Chat")
                .description("Post messages to your team's channels.")
                .metadata("category", "Messaging")
                .api(provider.apiUrl())
                .auth(Auth.bearer(Chat::apiKey))
                .validate(ctx -> ctx.http().get("/me").send())
                .action(Action.builder("send", Chat.class, Message.class, Sent.class)
                        .description("Post a message")
                        .handler((ctx, message) -> {
                            if (message.text().equals("fail")) {
                                throw new IllegalStateException("Refused " + "x".repeat(5000));
                            }
                            sentBy.add(ctx.tenant().identity() + "/" + ctx.key().account());
                            return new Sent(message.text(), ctx.idempotencyKey().orElse(""));
                        })
                        .build())
                .action(Action.builder("echoKey", Chat.class, Void.class, String.class)
                        .hints(Hint.READ_ONLY)
                        .handler((ctx, none) -> ctx.config().apiKey().reveal())
                        .build())
                .trigger(Trigger.builder("heard", Chat.class, Watch.class, Heard.class)
                        .poll(POLL_INTERVAL, (ctx, watch, cursor) -> Poll.of(heardIn(watch.channel()), null))
                        .build())
                .sync(Sync.builder("messages", Chat.class, Watch.class, Heard.class)
                        .id(Heard::text)
                        .all((ctx, watch, cursor) -> new Page<>(
                                List.of(heardIn(watch.channel()).get(0).data()), null))
                        .build())
                .options("channels", (ctx, query) -> channels(query))
                .fields("channels", (ctx, form) -> Schema.of(Watch.class))
                .webhook(Webhook.builder(Chat.class, JsonNode.class)
                        .verify(Signatures.twilio(), Chat::signingSecret)
                        .maxBodyBytes(10_000)
                        .handler((ctx, delivery) -> deliveries.add(delivery))
                        .build())
                .build();
        crm = Connector.builder("crm", Crm.class)
                .name("CRM")
                .description("Keep contacts in step.")
                .api(provider.apiUrl())
                .auth(OAuth2.authorizationCode(provider.authorizeUrl(), provider.tokenUrl())
                        .client(provider.clientId(), provider.clientSecret())
                        .scopes("contacts.read")
                        .userInfoUrl(provider.userInfoUrl())
                        .revocationUrl(provider.revocationUrl())
                        .build())
                .validate(ctx -> ctx.http().get("/me").send())
                .build();
    }

    /** Each channel holds one message. */
    private static List<Occurrence<Heard>> heardIn(String channel) {
        if (channel.equals("archived")) {
            throw new IllegalStateException("The channel is archived");
        }
        return List.of(new Occurrence<>("m-1", new Heard("Said in " + channel, Secret.of("a-voucher"))));
    }

    private static Page<Option> channels(OptionQuery query) {
        List<Option> found = Stream.of("general", "sales", "sales-eu", "sales-us")
                .filter(name -> name.contains(query.search()))
                .map(name -> new Option(name, "#" + name))
                .toList();
        int from = query.cursor() == null ? 0 : Integer.parseInt(query.cursor());
        int to = Math.min(from + 2, found.size());
        return new Page<>(found.subList(from, to), to < found.size() ? Integer.toString(to) : null);
    }
}
