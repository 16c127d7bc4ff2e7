package dev.patchbay.acceptance.core;

import static dev.patchbay.acceptance.support.Chats.CHAT;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_CONFIG_REQUIRED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_CONNECTORS_REQUIRED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_SCOPES_REQUIRED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.OAuth2;
import dev.patchbay.Webhook;
import dev.patchbay.acceptance.support.Chats;
import dev.patchbay.acceptance.support.Chats.Chat;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.action.Hint;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Field;
import dev.patchbay.webhook.signature.Signatures;
import jakarta.validation.constraints.Email;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DefinitionTest {
    record Site(
            String host,
            Secret clientSecret,
            @Field(optionsFrom = "rooms") String room) {}

    record Host(String host) {}

    record Misfit(@Email Integer count) {}

    @Test
    void build_wrongConnector_saysWhatAndHow() {
        assertWrong(
                "The connector key 'a/b' is not usable",
                () -> Connector.builder("a/b", Chat.class).build());
        assertWrong("more than one action named 'whoAmI'", () -> Chats.builder().action(Chats.WHO_AM_I));
        assertWrong(
                "Action send has no handler",
                () -> Action.builder("send", Chat.class, Void.class, Void.class).build());
        assertWrong(
                "both read-only and destructive",
                () -> Action.builder("send", Chat.class, Void.class, Void.class)
                        .hints(Hint.READ_ONLY, Hint.DESTRUCTIVE)
                        .handler((ctx, none) -> null)
                        .build());
        assertWrong(
                "is to encrypt 'rooom'", () -> Chats.builder().encrypt("rooom").build());
        assertWrong(
                "The default config of connector chat is invalid: room",
                () -> Chats.builder().defaultConfig(Chats.config("token", " ")).build());
        assertWrong(
                "names the config field 'region'",
                () -> Chats.builder().api("https://{region}.example.com").build());
        assertWrong("not an absolute http or https URL", () -> Chats.builder().api("example.com"));
        assertWrong(
                "no source of options 'rooms'",
                () -> Connector.builder("site", Site.class).build());
        assertWrong(
                "more than one way to sign in named 'bearer'",
                () -> Chats.builder()
                        .auth(Auth.bearer(Chat::token))
                        .auth(Auth.bearer(Chat::token))
                        .build());
        assertWrong(
                "validate is set twice",
                () -> Chats.builder().validate(ctx -> {}).validate(ctx -> {}));
        assertWrong(
                "Misfit.count has a constraint that does not fit",
                () -> Connector.builder("misfit", Misfit.class).build());
        assertWrong(
                "lets {host} choose the host",
                () -> Connector.builder("site", Host.class)
                        .auth(OAuth2.clientCredentials("https://{host}/token")
                                .client("id", Secret.of("secret"))
                                .build())
                        .build());
        assertCode(
                CONNECTOR_BUILD_CONFIG_REQUIRED,
                () -> Connector.builder("text", String.class).build());
    }

    @Test
    void build_wrongWebhook_saysWhatAndHow() {
        Supplier<Webhook.Builder<Chat, JsonNode>> webhook = () -> Webhook.builder(Chat.class, JsonNode.class);

        assertWrong("verifies nothing", () -> webhook.get().build());
        assertWrong("secret must not be empty", () -> webhook.get().verify(Signatures.github(), Secret.of("")));
        assertWrong(
                "the application's secret",
                () -> webhook.get()
                        .verify(Signatures.github(), Chat::token)
                        .sharedUrl()
                        .build());

        assertWrong(
                "providerAccount",
                () -> Chats.builder()
                        .webhook(webhook.get()
                                .verify(Signatures.github(), Secret.of("secret"))
                                .sharedUrl()
                                .handler((ctx, event) -> {})
                                .build())
                        .build());
    }

    @Test
    void build_incompleteManager_hasACodeForEachGap() {
        Supplier<ConnectorManager.Builder> stored = () ->
                ConnectorManager.builder().adapter(MemoryAdapter.create()).keyring(Keyring.fromSecret(Rig.SECRET));

        assertCode(
                CONNECTOR_DATABASE_REQUIRED,
                () -> ConnectorManager.builder().scope("user").connector(CHAT).build());
        assertCode(
                CONNECTOR_BUILD_SCOPES_REQUIRED,
                () -> stored.get().connector(CHAT).build());
        assertCode(
                CONNECTOR_BUILD_CONNECTORS_REQUIRED,
                () -> stored.get().scope("user").build());
        assertWrong(
                "registered already",
                () -> stored.get().scope("user").connector(CHAT).connector(CHAT).build());
        assertWrong("scope user is set twice", () -> stored.get().scope("user").optionalScope("user"));
        assertWrong("base URL", () -> stored.get().baseUrl("app.example.com"));
    }

    @Test
    void allowHosts_entryThatNoHostCouldEqual_isRefused() {
        ConnectorManager.Builder builder =
                ConnectorManager.builder().allowHosts("localhost", "CRM-1.test", "127.0.0.1", "::1", "[::1]");

        for (String entry : new String[] {
            "http://localhost", "localhost:8080", "127.0.0.1:80", "[::1]:80", "*.test", "127.0.0.0/8", "a,b", " a", ""
        }) {
            assertWrong("without a scheme, port", () -> builder.allowHosts(entry));
        }
    }

    @Test
    void connector_built_describesItself() {
        Action<Chat, Void, Void> purge = Action.builder("purge", Chat.class, Void.class, Void.class)
                .description("Empty the room")
                .instructions("Ask first")
                .hints(Hint.DESTRUCTIVE, Hint.IDEMPOTENT)
                .handler((ctx, none) -> null)
                .build();
        Connector<Chat> chat = Chats.builder()
                .description("Talk")
                .metadata("category", "messaging")
                .auth(Auth.bearer(Chat::token).named("bot").withFields("token"))
                .action(purge)
                .build();

        assertThat(List.of(chat.name(), chat.description(), chat.metadata()))
                .containsExactly("Team Chat", "Talk", Map.of("category", "messaging"));
        assertThat(chat.actions()).extracting(Action::name).containsExactly("whoAmI", "purge");
        assertThat(chat.action("purge").orElseThrow())
                .extracting(Action::description, Action::instructions, Action::hints)
                .containsExactly("Empty the room", "Ask first", Set.of(Hint.DESTRUCTIVE, Hint.IDEMPOTENT));
        assertThat(chat.auths())
                .extracting(Auth::name, Auth::fields, Auth::interactive)
                .containsExactly(tuple("bot", List.of("token"), false));
    }

    private static void assertWrong(String words, ThrowingCallable build) {
        assertThat(assertCode(CONNECTOR_BUILD_INVALID, build)).hasMessageContaining(words);
    }
}
