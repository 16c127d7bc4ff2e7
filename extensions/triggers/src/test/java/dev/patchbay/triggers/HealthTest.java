package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;
import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Shop.STORE;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static dev.patchbay.triggers.Subscription.Status.FAILING;
import static dev.patchbay.triggers.Subscription.Status.RESTING;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.Shop.Filter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the application is told when a key, a webhook or a handler breaks. The provider is a local server. */
class HealthTest {
    @AutoClose
    private final Rig rig = Rig.quick();

    private final Shop shop = new Shop();
    private final HttpServer provider =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final AtomicInteger requests = new AtomicInteger();
    private final List<String> handled = new ArrayList<>();
    private volatile int status = 200;
    private boolean handlerIsBroken;
    private List<ConnectorEvent> notices;
    private Rig.Node node;

    HealthTest() throws IOException {
        provider.createContext("/", call -> {
            requests.incrementAndGet();
            call.sendResponseHeaders(status, -1);
            call.close();
        });
        provider.start();
        TriggerSource.Poller<Shop.Config, Filter, Shop.Order> list = shop.poller;
        shop.poller = (ctx, filter, cursor) -> {
            ctx.http().get("/orders").send();
            return list.poll(ctx, filter, cursor);
        };
    }

    @AfterEach
    void stopProvider() {
        provider.stop(0);
    }

    private String url() {
        return "http://127.0.0.1:" + provider.getAddress().getPort();
    }

    private Connector<Shop.Config> start(Connector.Builder<Shop.Config> builder) {
        Connector<Shop.Config> connector =
                builder.api(url()).validate(ctx -> ctx.http().get("/me").send()).build();
        rig.options = options -> options.retry(3, ofSeconds(10), ofSeconds(10));
        node = rig.node(connector);
        notices = node.notices();
        node.triggers().onEvent(event -> {
            if (handlerIsBroken || event.sourceId().equals("bad")) {
                throw new IOException();
            }
            handled.add(event.sourceId());
        });
        return connector;
    }

    private void startWithKey() {
        start(shop.builder().auth(Auth.bearer(Shop.Config::signingSecret)));
    }

    private void passHours(int hours) {
        node.triggers().runDue();
        IntStream.range(0, hours * 6).forEach(i -> rig.pass(ofMinutes(10), node));
    }

    /** The types of the events since the last call. */
    private List<String> told() {
        List<String> types = notices.stream().map(ConnectorEvent::type).toList();
        notices.clear();
        return types;
    }

    private ConnectionStatus connectionStatus() {
        return node.manager().scope(ACME).get("shop").orElseThrow().status();
    }

    @Test
    void status_keyThenWebhookThenHandlerBreak_givesOneEventAndATrueStatusEachTime() {
        startWithKey();
        String polled = shop.subscribe(node, ACME, shop.polled);
        String pushed = shop.subscribe(node, ACME, shop.registered);
        passHours(1);
        assertThat(told()).isEmpty();

        status = 401;
        passHours(6);
        assertThat(told()).containsExactly("connector.status_changed");
        assertThat(connectionStatus()).isEqualTo(ConnectionStatus.MISCONFIGURED);
        assertThat(node.status(polled)).isEqualTo(FAILING);
        status = 200;
        passHours(1);
        assertThat(told()).containsExactly("connector.status_changed");
        assertThat(connectionStatus()).isEqualTo(ConnectionStatus.ACTIVE);
        assertThat(node.status(polled)).isEqualTo(ACTIVE);

        shop.hooks.clear();
        passHours(3);
        assertThat(told()).containsExactly("subscription.webhook_restored");
        assertThat(shop.hooks).containsOnlyKeys("hook-2");
        assertThat(node.status(pushed)).isEqualTo(ACTIVE);

        handlerIsBroken = true;
        Stream.of("1", "2").forEach(order -> Shop.push(node, ACME, STORE, order));
        node.triggers().runDue();
        rig.pass(ofSeconds(10), node);
        assertThat(told()).containsExactly("subscription.failing");
        assertThat(node.status(pushed)).isEqualTo(FAILING);
        handlerIsBroken = false;
        rig.pass(ofSeconds(10), node);
        assertThat(told()).containsExactly("subscription.recovered");
        assertThat(node.status(pushed)).isEqualTo(ACTIVE);
        assertThat(handled).containsExactlyInAnyOrder("1", "2");
    }

    @Test
    void poll_providerFailsForHoursOnTwoNodes_isReportedOnceAndSoIsItsRecovery() {
        Connector<Shop.Config> connector = start(shop.builder());
        Rig.Node other = rig.node(connector);
        other.manager().listen(ConnectorEvent.OfSubscription.class, notices::add);
        String id = shop.subscribe(node, ACME, shop.polled);

        status = 404;
        IntStream.range(0, 6).forEach(i -> rig.pass(ofHours(1), i % 2 == 0 ? node : other));
        assertThat(notices)
                .singleElement()
                .isInstanceOfSatisfying(ConnectorEvent.SubscriptionFailing.class, failing -> {
                    assertThat(failing.subscriptionId()).isEqualTo(id);
                    assertThat(failing.error().message()).contains("404");
                });

        status = 200;
        passHours(2);
        assertThat(told()).containsExactly("subscription.failing", "subscription.recovered");
    }

    @Test
    void deliver_oneBadEventAmongGoodOnes_reportsItsDeadLetterAndDoesNotFlap() {
        startWithKey();
        String id = shop.subscribe(node, ACME, shop.pushed);
        Shop.push(node, ACME, STORE, "bad");

        for (int i = 0; i < 10; i++) {
            Shop.push(node, ACME, STORE, "good " + i);
            rig.pass(ofSeconds(5), node);
        }

        ConnectorEvent.DeadLettered dead = (ConnectorEvent.DeadLettered) notices.get(1);
        assertThat(node.acme().deadLetters(null, 10).items())
                .extracting(DeadLetter::id)
                .containsExactly(dead.deadLetterId());
        assertThat(told())
                .containsExactly("subscription.failing", "subscription.dead_lettered", "subscription.recovered");
        assertThat(node.status(id)).isEqualTo(ACTIVE);
    }

    @Test
    void subscribe_registrationIsRefused_tellsOnlyTheCaller() {
        startWithKey();
        shop.fault = new IllegalStateException("no more hooks");

        Rig.failure(CONNECTOR_TRIGGER_FAILED, () -> shop.subscribe(node, ACME, shop.registered));

        assertThat(told()).isEmpty();
    }

    @Test
    void poll_passwordIsRefused_sendsItNoMoreUntilATestPasses() {
        start(shop.builder().auth(Auth.basic(Shop.Config::region, Shop.Config::signingSecret)));
        String id = shop.subscribe(node, ACME, shop.polled);
        status = 401;
        requests.set(0);

        passHours(12);
        assertThat(requests).hasValue(1);
        assertThat(node.acme().get(id).orElseThrow().lastError().message()).contains("refused the password");

        status = 200;
        node.manager().scope(ACME).test("shop");
        rig.pass(ofSeconds(30), node);
        assertThat(node.status(id)).isEqualTo(ACTIVE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rest_strayRefusalOfATokenThatNeverExpires_healsWithoutACaller(boolean polled) {
        Connector<Shop.Config> connector = start(shop.builder()
                .auth(OAuth2.authorizationCode(url() + "/authorize", url() + "/token")
                        .client("id", Secret.of("client-secret"))
                        .build()));
        ScopedConnectors acme = node.manager().scope(ACME);
        acme.importTokens(connector, Shop.CONFIG, OAuthTokens.of(Secret.of("lasting-token"), null, null));
        String id = shop.subscribe(node, ACME, polled ? shop.polled : shop.pushed);
        status = 401;
        Rig.failure(
                CONNECTOR_OAUTH_REFRESH_FAILED,
                () -> acme.http(connector).get("/orders").send());
        node.triggers().runDue();
        assertThat(node.status(id)).isEqualTo(RESTING);

        status = 200;
        shop.sell("1");
        Shop.push(node, ACME, STORE, "1");
        passHours(1);

        assertThat(node.status(id)).isEqualTo(ACTIVE);
        assertThat(handled).containsExactly("1");
    }
}
