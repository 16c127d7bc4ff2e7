package dev.patchbay.acceptance.core;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_INPUT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HOOK_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_UNAVAILABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ExtensionHost;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Chats;
import dev.patchbay.acceptance.support.Chats.Chat;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Lookup;
import dev.patchbay.connection.State;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.http.ApiException;
import dev.patchbay.retry.Backoff;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a context masks, and how long it stays open. */
class ContextTest {
    private final Rig rig = Rig.inMemory();

    @AfterEach
    void stop() {
        rig.close();
    }

    static Stream<ConnectorException> leakingFailures() {
        return Stream.of(
                ConnectorException.retryLater(CONNECTOR_RATE_LIMITED, "Slow down, bot-token", Duration.ofSeconds(7)),
                new ApiException(
                        CONNECTOR_HTTP_UNAVAILABLE, "No bot-token", 504, "bot-token", false, Duration.ofSeconds(9)),
                ConnectorException.invalid(
                        CONNECTOR_ARGUMENT_INVALID, "It", List.of(new Violation("key", "is bot-token"))));
    }

    @ParameterizedTest
    @MethodSource("leakingFailures")
    void call_failureShowsASecret_isMaskedAndKeepsWhatCallersDecideBy(ConnectorException thrown) {
        ScopedConnectors acme = connected(ctx -> {
            throw thrown;
        });

        ConnectorException masked = assertCode(thrown.code(), () -> acme.call("chat", "work", null));

        assertThat(masked + " " + masked.violations()).doesNotContain("bot-token");
        assertThat(masked.retryAfter()).isEqualTo(thrown.retryAfter());
        assertThat(masked.retryable()).isEqualTo(thrown.retryable());
        assertThat(masked.violations()).hasSameSizeAs(thrown.violations());
        assertThat(masked instanceof ApiException).isEqualTo(thrown instanceof ApiException);
    }

    @Test
    void mask_secretThatTheHandlerFetched_staysOutOfItsFailure() {
        ScopedConnectors acme = connected(ctx -> {
            ctx.mask(List.of(Secret.of("session/1")));
            throw new IllegalStateException("GET /?s=session%2F1");
        });

        assertThat(assertCode(CONNECTOR_ACTION_FAILED, () -> acme.call("chat", "work", null)))
                .hasMessageEndingWith("GET /?s=********");
    }

    @Test
    void call_nullForJson_isNoInput() {
        Action<Chat, String, String> echo = Action.builder("echo", Chat.class, String.class, String.class)
                .handler((ctx, text) -> text)
                .build();
        ScopedConnectors acme = rig.acme(Chats.builder().action(echo).build());
        assertCode(CONNECTOR_CONFIG_INVALID, () -> acme.connect("chat", null));
        acme.connect(Chats.CHAT, Chats.config("bot-token", "room"));

        assertThat(acme.call("chat", "whoAmI", null).asString()).isEqualTo("bot-token@room");
        assertCode(CONNECTOR_ACTION_INPUT_INVALID, () -> acme.call("chat", "echo", null));
    }

    @Test
    void open_connectionChanges_keepsTheClientUntilItIsClosed() {
        AtomicInteger open = new AtomicInteger();
        Connector<Chat> chat = Chats.builder()
                .client(ctx -> {
                    open.incrementAndGet();
                    return (AutoCloseable) open::decrementAndGet;
                })
                .build();
        ConnectorManager manager = rig.manager(chat);
        ScopedConnectors acme = manager.scope("organization", "acme");
        ConnectionKey key =
                acme.connect(chat, Chats.config("bot-token", "room")).key();

        try (ExtensionHost.OpenContext<Chat> context = manager.extension("test").open(chat, key)) {
            context.run(CONNECTOR_HOOK_FAILED, ctx -> ctx.client(AutoCloseable.class));
            acme.update(chat, Chats.config("bot-token", "other"));
            assertThat(open).hasValue(1);
        }
        assertThat(open).hasValue(0);
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "2, 20", "3, 40", "4, 60", "2147483647, 60"})
    void backoff_failures_doubleUpToTheLongestWithAShareTakenOff(int failures, int seconds) {
        Backoff backoff = Backoff.doubling(Duration.ofSeconds(10), Duration.ofMinutes(1));
        Duration full = Duration.ofSeconds(seconds);

        assertThat(backoff.withJitter(0).after(failures)).isEqualTo(full);
        assertThat(Stream.generate(() -> backoff.after(failures)).limit(100).distinct())
                .hasSizeGreaterThan(1)
                .allSatisfy(wait -> assertThat(wait).isBetween(full.dividedBy(2), full));
    }

    private ScopedConnectors connected(Lookup<Chat, String> work) {
        ScopedConnectors acme =
                rig.acme(Chats.builder().action(Chats.action("work", work)).build());
        acme.connect(Chats.CHAT, Chats.config("bot-token", "room"));
        return acme;
    }

    @ParameterizedTest
    @ValueSource(strings = {"set", "setIfAbsent", "increment", "setAll"})
    void state_writtenJustAfterDeleteAll_leavesNothing(String write) {
        ScopedConnectors otherNode = rig.acme(Chats.CHAT);
        ScopedConnectors acme = connected(ctx -> {
            otherNode.deleteAll();
            switch (write) {
                case "set" -> ctx.state().set("cursor", 1);
                case "setIfAbsent" -> ctx.state().setIfAbsent("cursor", 1, null);
                case "increment" -> ctx.state().increment("cursor", 1);
                default -> ctx.state().setAll(List.of(new State.Write("cursor", 1, null)));
            }
            return "written";
        });

        assertCode(CONNECTOR_NOT_CONNECTED, () -> acme.call("chat", "work", null));

        assertThat(rig.adapter().values().scan(null, 10, rig.clock.instant()).items())
                .isEmpty();
    }
}
