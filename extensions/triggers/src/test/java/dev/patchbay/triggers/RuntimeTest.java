package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.GLOBEX;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Rig.await;
import static dev.patchbay.triggers.Shop.STORE;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static dev.patchbay.triggers.Subscription.Status.FAILING;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.ConnectorManager;
import dev.patchbay.connection.Tenant;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.triggers.Shop.Filter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With the runtime's own threads. */
class RuntimeTest {
    @AutoClose
    private final Rig rig = Rig.quick();

    private final Shop shop = new Shop();
    private final List<TriggerEvent<Object>> entered = new CopyOnWriteArrayList<>();
    private final CountDownLatch release = new CountDownLatch(1);

    private Rig.Node node(UnaryOperator<Triggers.Builder> options) {
        rig.options = builder -> options.apply(builder.checkInterval(ofMillis(20)));
        return shop.connectedOn(rig);
    }

    private void hang(TriggerEvent<Object> event) throws InterruptedException {
        entered.add(event);
        if (event.tenant().equals(ACME)) {
            release.await();
        }
    }

    private void subscribeAcmeToMany(Rig.Node node, int count) {
        IntStream.range(0, count).forEach(i -> {
            node.acme().subscribe(shop.connector, shop.pushed, new Filter("store " + i));
            Shop.push(node, ACME, "store " + i, "1");
        });
    }

    @Test
    void start_oneCallAndATestClock_pollsWhenTheClockMoves() {
        try (ConnectorManager manager = rig.manager(shop.connector);
                Triggers triggers = Triggers.start(manager, rig.database.dataSource())) {
            Rig.Node node = new Rig.Node(manager, triggers);
            List<TriggerEvent<Object>> events = node.events();
            String id = shop.subscribe(node, ACME, shop.polled);
            await(() -> node.acme().statistics(id).runs() == 1);

            shop.sell("1");
            rig.clock.advance(Shop.POLL);

            await(() -> !events.isEmpty());
            assertThat(events).extracting(TriggerEvent::sourceId).containsExactly("1");
        }
    }

    @Test
    void deliver_oneTenantsHandlerHangs_takesItsShareOfThreadsAndNoMore() {
        Rig.Node node = node(options -> options.threads(3).threadsPerTenant(2));
        subscribeAcmeToMany(node, 8);
        node.triggers().start().onEvent(this::hang);
        await(() -> entered.size() == 2);

        shop.subscribe(node, GLOBEX, shop.pushed);
        Shop.push(node, GLOBEX, STORE, "1");
        await(() -> entered.size() == 3);
        assertThat(entered).extracting(TriggerEvent::tenant).containsExactly(ACME, ACME, GLOBEX);

        release.countDown();
        await(() -> entered.size() == 9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void deliver_floodOfOneTenantOnOneThread_letsAnotherInEarly(boolean failing) {
        Rig.Node node = node(options -> options.threads(1));
        Stream.of(ACME, GLOBEX).forEach(tenant -> shop.subscribe(node, tenant, shop.pushed));
        node.triggers().runDue();
        IntStream.range(0, 300).forEach(i -> Shop.push(node, ACME, STORE, "order " + i));
        rig.clock.advance(ofMillis(1));
        Shop.push(node, GLOBEX, STORE, "1");
        rig.clock.advance(ofMillis(1));
        node.triggers().onEvent(event -> {
            entered.add(event);
            if (failing && event.tenant().equals(ACME)) {
                throw new IOException();
            }
        });

        node.triggers().start();

        await(() -> entered.size() == 301);
        assertThat(entered.subList(0, 21)).extracting(TriggerEvent::tenant).contains(GLOBEX);
    }

    @Test
    void run_oneTenantHasMoreJobsDueThanAFetchSees_letsAnotherInEarly() {
        Rig.Node node = node(options -> options.threads(1));
        List<Tenant> ran = new CopyOnWriteArrayList<>();
        Jobs jobs = node.triggers().jobs("work", job -> {
            ran.add(job.tenant());
            return Optional.empty();
        });
        IntStream.range(0, 400).forEach(i -> jobs.schedule(ACME, "job " + i, START));
        rig.clock.advance(ofMillis(1));
        jobs.schedule(GLOBEX, "last in line", START);

        node.triggers().start();

        await(() -> ran.contains(GLOBEX));
        assertThat(ran.indexOf(GLOBEX)).isLessThan(100);
    }

    @Test
    void deliver_handlerDoesNotReturn_isReportedOnceWithItsTenantAndTrigger() {
        Rig.Node node = node(options -> options);
        List<ConnectorEvent> notices = node.notices();
        String id = shop.subscribe(node, ACME, shop.pushed);
        Shop.push(node, ACME, STORE, "1");
        node.triggers().start().onEvent(this::hang);
        await(() -> !entered.isEmpty());

        rig.clock.advance(ofMinutes(5));
        await(() -> !notices.isEmpty());

        ConnectorEvent.SubscriptionFailing failing = (ConnectorEvent.SubscriptionFailing) notices.get(0);
        assertThat(List.of(failing.connection().tenant(), failing.trigger())).containsExactly(ACME, "pushed");
        assertThat(failing.error().message()).contains("has not returned since " + START);
        assertThat(node.status(id)).isEqualTo(FAILING);

        release.countDown();
        await(() -> notices.size() > 1);
        assertThat(notices)
                .extracting(ConnectorEvent::type)
                .containsExactly("subscription.failing", "subscription.recovered");
        assertThat(node.status(id)).isEqualTo(ACTIVE);
    }

    @Test
    void close_handlerAtWork_letsItFinishAndLeavesTheRestForTheNextStart() {
        Rig.Node node = node(options -> options);
        String id = shop.subscribe(node, ACME, shop.pushed);
        Stream.of("1", "2").forEach(order -> Shop.push(node, ACME, STORE, order));
        Jobs jobs = node.triggers().jobs("until-stopping", job -> {
            shop.calls.add("waiting");
            await(job::stopping);
            release.countDown();
            return Optional.empty();
        });
        jobs.schedule(GLOBEX, "a", START);
        node.triggers().start().onEvent(this::hang);
        await(() -> !entered.isEmpty() && shop.calls.contains("waiting"));

        node.triggers().close();

        assertThat(node.triggers().isRunning()).isFalse();
        assertThat(node.acme().statistics(id).delivered()).isOne();
        assertThat(Shop.push(node, ACME, STORE, "3")).isEqualTo(200);
        node.triggers().start();
        await(() -> entered.size() == 3);
        assertThat(entered).extracting(TriggerEvent::sourceId).containsExactly("1", "2", "3");
    }

    @Test
    void close_handlerOutlastsTheTimeout_isInterruptedAndItsEventGoesToTheNextNodeAtOnce() {
        Rig.Node node = node(options -> options.shutdownTimeout(ofMillis(100)).retry(1, ofHours(1), ofHours(1)));
        subscribeAcmeToMany(node, 1);
        node.triggers().start().onEvent(this::hang);
        await(() -> !entered.isEmpty());

        node.triggers().close();
        Rig.Node next = rig.node(shop.connector);
        List<TriggerEvent<Object>> events = next.events();
        next.triggers().start();

        await(() -> !events.isEmpty());
        assertThat(events).isEqualTo(entered);
    }

    @Test
    void close_twoNodesAndAListener_handsItOverAndEndsEveryThread() {
        Rig.Node first = node(options -> options);
        Rig.Node second = rig.node(shop.connector);
        first.acme().subscribe(shop.connector, shop.heard);
        first.triggers().start();
        await(() -> !shop.sockets.isEmpty());
        second.triggers().start();

        first.triggers().close();
        await(() -> shop.calls.size() == 3);
        second.triggers().close();

        assertThat(shop.calls).containsExactly("open eu", "close", "open eu", "close");
        await(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("patchbay-triggers")));
    }

    @Test
    void start_databaseDownWhileAJobRuns_goesOnAfterwards() {
        Rig.Node node = node(options -> options);
        List<TriggerEvent<Object>> events = node.events();
        shop.sell("1");
        String id = shop.subscribe(node, ACME, shop.polled);
        shop.duringNextCall(rig.database::beginOutage);
        node.triggers().start();
        await(() -> node.status(id) == FAILING);

        rig.database.endOutage();

        rig.clock.advance(ofSeconds(30));

        await(() -> !events.isEmpty());
        assertThat(events).extracting(TriggerEvent::sourceId).containsOnly("1");
    }

    @Test
    void builder_optionOutOfRange_isRefusedByName() {
        Triggers.Builder builder = Triggers.builder(node(options -> options).manager(), rig.database.dataSource());

        assertThat(Rig.failure(CONNECTOR_BUILD_INVALID, () -> builder.threads(0)))
                .hasMessageContaining("threads is 0");
        assertThat(Rig.failure(CONNECTOR_BUILD_INVALID, () -> builder.recoverAfter(ofMillis(999))))
                .hasMessageContaining("recoverAfter");
        assertThat(Rig.failure(CONNECTOR_BUILD_INVALID, () -> builder.nodeName("x".repeat(51))))
                .hasMessageContaining("nodeName");
    }
}
