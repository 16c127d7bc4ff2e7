package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.connection.ConnectionStatus.ACTIVE;
import static dev.patchbay.connection.ConnectionStatus.MISCONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.action.CallOptions;
import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.ConnectionUnusableException;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.WebResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A connection's status follows what the provider says of its key or password. */
class RefusedKeyTest extends HttpFixture {
    private static final WebResponse REFUSED = json(401, "{'error':'bad key " + KEY + "'}");

    @Test
    void request_keyRefusedAgainAndAgain_givesOneEventAndHealsAtTheFirstSuccess() {
        ApiClient client = client();
        api.next(REFUSED, REFUSED, REFUSED);

        for (int i = 0; i < 3; i++) {
            assertThat(assertFails(CONNECTOR_HTTP_FAILED, client.get("/me")).status())
                    .isEqualTo(401);
        }

        assertThat(connection().status()).isEqualTo(MISCONFIGURED);
        assertThat(connection().lastError().orElseThrow().code()).isEqualTo(CONNECTOR_CONFIG_INVALID);
        assertThat(connection().lastError().orElseThrow().message())
                .contains("401", "bad key")
                .doesNotContain(KEY);
        assertThat(statuses()).containsExactly(MISCONFIGURED);

        client.get("/me").send();

        assertThat(connection().lastError()).isEmpty();
        assertThat(statuses()).containsExactly(MISCONFIGURED, ACTIVE);
    }

    @Test
    void request_refusedOnManyNodesAtOnce_givesOneEvent() {
        List<ApiClient> nodes = List.of(client(), client(), client());
        api.on("/v1/me", REFUSED);

        IntStream.range(0, 24)
                .parallel()
                .forEach(
                        i -> assertFails(CONNECTOR_HTTP_FAILED, nodes.get(i % 3).get("/me")));

        assertThat(statuses()).containsExactly(MISCONFIGURED);
    }

    @Test
    void request_refusalInTheProvidersOwnWords_counts() {
        ApiClient client =
                client(rules().tokenRejectedWhen(reply -> reply.text().contains("invalid_auth")));
        api.next(json(200, "{'error':'invalid_auth'}"));

        assertFails(CONNECTOR_HTTP_FAILED, client.get("/me"));

        assertThat(connection().status()).isEqualTo(MISCONFIGURED);
    }

    @Test
    void request_failureThatSaysNothingOfTheKey_leavesTheStatus() {
        ApiClient client = client(rules().maxAttempts(1));
        api.next(json(403, "{}"), json(500, "{}"), REFUSED);
        stranger.next(REFUSED);

        assertFails(CONNECTOR_HTTP_FAILED, client.get("/admin"));
        assertFails(CONNECTOR_HTTP_FAILED, client.get("/me"));
        assertFails(CONNECTOR_HTTP_FAILED, client.get("/me").signedBy(request -> request.header("Key", "other")));
        assertFails(CONNECTOR_HTTP_FAILED, client.get(stranger.url() + "/file"));

        assertThat(statuses()).isEmpty();
    }

    @Test
    void request_successWithoutTheKey_doesNotHeal() {
        ApiClient client = client();
        api.next(REFUSED);
        assertFails(CONNECTOR_HTTP_FAILED, client.get("/me"));

        client.get(stranger.url() + "/file").send();
        client.get("/public").signedBy(request -> {}).send();

        assertThat(connection().status()).isEqualTo(MISCONFIGURED);
    }

    @Test
    void request_oldKeyRefusedAfterAnUpdate_leavesTheNewKeyActive() {
        ApiClient client = client();
        api.nextScript(exchange -> {
            acme.update(service, new Service(Secret.of("a-new-key")));
            exchange.sendResponseHeaders(401, -1);
        });

        assertFails(CONNECTOR_HTTP_FAILED, client.get("/me"));

        assertThat(statuses()).isEmpty();
    }

    @Test
    void test_validateHookFailsAndThenPasses_setsTheStatusEachTime() {
        client(connector(rules()).validate(ctx -> ctx.http().get("/me").send()), rig.builder());
        api.next(json(403, "{'error':'key revoked'}"));

        assertCode(CONNECTOR_CONFIG_INVALID, () -> acme.test(service));
        assertThat(connection().lastError().orElseThrow().message()).contains("key revoked");
        acme.test(service);

        assertThat(service.testable()).isTrue();
        assertThat(statuses()).containsExactly(MISCONFIGURED, ACTIVE);
    }

    @Test
    void test_vendorsSdkCannotReachTheProvider_leavesTheStatus() {
        AtomicBoolean down = new AtomicBoolean();
        client(
                connector(rules()).validate(ctx -> {
                    if (down.get()) {
                        throw new IllegalStateException(new IOException("Connection reset"));
                    }
                }),
                rig.builder());
        down.set(true);

        assertCode(CONNECTOR_CONFIG_INVALID, () -> acme.test(service));

        assertThat(statuses()).isEmpty();
    }

    @Test
    void test_withoutValidateHook_saysSoAndHealsNothing() {
        ApiClient client = client();
        api.next(REFUSED);
        assertFails(CONNECTOR_HTTP_FAILED, client.get("/me"));

        acme.test(service);

        assertThat(service.testable()).isFalse();
        assertThat(connection().status()).isEqualTo(MISCONFIGURED);
    }

    @Test
    void backgroundWork_refusedPassword_isNotSentUntilAPersonsCallSucceeds() {
        Action<Service, Void, Integer> me = Action.builder("me", Service.class, Void.class, Integer.class)
                .handler((ctx, none) -> ctx.http().get("/me").send().status())
                .build();
        client(
                Connector.builder("service", Service.class)
                        .auth(Auth.basic(config -> "ann", Service::key))
                        .api(rules().build())
                        .action(me),
                rig.builder());
        api.next(REFUSED);

        assertCode(CONNECTOR_HTTP_FAILED, this::poll);
        assertThat(assertCode(CONNECTOR_CONFIG_INVALID, this::poll)).isInstanceOf(ConnectionUnusableException.class);
        // The polls run on other nodes, whose writes this one sees once its cache is stale.
        rig.clock.advance(Duration.ofSeconds(2));
        assertCode(
                CONNECTOR_CONFIG_INVALID,
                () -> acme.call(service, me, null, CallOptions.none().background()));
        assertThat(api.requests()).hasSize(1);

        acme.call(service, me, null);

        assertThat(poll()).isEqualTo(200);
        assertThat(statuses()).containsExactly(MISCONFIGURED, ACTIVE);
    }

    @Test
    void backgroundWork_refusedKey_goesOnAndHeals() {
        client();
        api.next(REFUSED);

        assertCode(CONNECTOR_HTTP_FAILED, this::poll);
        poll();

        assertThat(statuses()).containsExactly(MISCONFIGURED, ACTIVE);
    }

    private int poll() {
        return rig.manager(service)
                .extension("polls")
                .run(
                        service,
                        connection().key(),
                        CONNECTOR_TRIGGER_FAILED,
                        ctx -> ctx.http().get("/items").send().status());
    }

    private Connection<Service> connection() {
        return acme.get(service).orElseThrow();
    }

    private List<ConnectionStatus> statuses() {
        return rig.events(ConnectorEvent.StatusChanged.class).stream()
                .map(ConnectorEvent.StatusChanged::to)
                .toList();
    }
}
