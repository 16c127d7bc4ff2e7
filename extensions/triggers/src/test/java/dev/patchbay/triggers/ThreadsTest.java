package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.GLOBEX;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Rig.await;
import static dev.patchbay.triggers.Shop.STORE;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.connection.Tenant;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.Shop.Order;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a started node shares its threads while some work hangs. */
class ThreadsTest {
    @AutoClose
    private final Rig rig = Rig.quick();

    private final Shop shop = new Shop();
    private final AtomicInteger hanging = new AtomicInteger();
    private final CountDownLatch release = new CountDownLatch(1);

    @AfterEach
    void releaseAll() {
        release.countDown();
    }

    private static Tenant tenant(int number) {
        return new Tenant("organization", "tenant " + number);
    }

    private <T> T hang(T result) throws InterruptedException {
        hanging.incrementAndGet();
        release.await();
        return result;
    }

    private void subscribeToHangingPolls(Rig.Node node, int tenants) {
        shop.poller = (ctx, filter, cursor) -> hang(Poll.of(List.of(), null));
        IntStream.range(0, tenants).forEach(i -> shop.subscribe(node, tenant(i), shop.polled));
    }

    private void assertIsServed(Rig.Node node, Tenant tenant) {
        List<TriggerEvent<Object>> events = node.events();
        shop.subscribe(node, tenant, shop.pushed);
        Shop.push(node, tenant, STORE, "1");
        await(() -> !events.isEmpty());
        assertThat(events).extracting(TriggerEvent::tenant).containsExactly(tenant);
    }

    @Test
    void poll_theOnlyConnectorHangs_takesAllButTheThreadsOfDelivery() {
        Rig.Node node = rig.node(shop.connector);
        subscribeToHangingPolls(node, 20);

        node.triggers().start();
        await(() -> hanging.get() == 10);

        assertIsServed(node, ACME);
        assertThat(hanging).hasValue(10);
    }

    @Test
    void poll_oneOfTwoConnectorsHangs_leavesTheOtherAThread() {
        AtomicInteger polls = new AtomicInteger();
        Trigger<Shop.Config, Void, Order> polled = Trigger.builder("polled", Shop.Config.class, Void.class, Order.class)
                .poll(Shop.POLL, (ctx, none, cursor) -> Poll.of(List.of(), "" + polls.incrementAndGet()))
                .build();
        Connector<Shop.Config> other =
                Connector.builder("other", Shop.Config.class).trigger(polled).build();
        rig.options = options -> options.threads(4);
        Rig.Node node = rig.node(shop.connector, other);
        subscribeToHangingPolls(node, 6);
        node.triggers().start();
        await(() -> hanging.get() >= 2);

        node.manager().scope(ACME).connect(other, Shop.CONFIG);
        node.acme().subscribe(other, polled);

        await(() -> polls.get() == 1);
        assertThat(hanging).hasValue(2);
    }

    @Test
    void deliver_slowJobsFillTheTenantsShareAndTheOtherThreads_stillServesThatTenant() {
        Rig.Node node = rig.node(shop.connector);
        Jobs jobs = node.triggers().jobs("slow", job -> hang(Optional.empty()));
        IntStream.range(0, 4).forEach(i -> jobs.schedule(ACME, "job " + i, START));
        node.triggers().start();
        await(() -> hanging.get() == 4);
        IntStream.range(0, 20).forEach(i -> jobs.schedule(tenant(i % 4), "job " + i, START));
        await(() -> hanging.get() == 9);

        assertIsServed(node, ACME);
        assertThat(hanging).hasValue(9);
    }

    @Test
    void start_oneThread_pollsAndDelivers() {
        rig.options = options -> options.threads(1);
        Rig.Node node = rig.node(shop.connector);
        node.triggers().jobs("another-kind", job -> Optional.empty());
        List<TriggerEvent<Object>> events = node.events();
        shop.sell("1");
        Stream.of(ACME, GLOBEX).forEach(tenant -> shop.subscribe(node, tenant, shop.polled));

        node.triggers().start();

        await(() -> events.size() == 2);
        assertThat(events).extracting(TriggerEvent::tenant).containsExactlyInAnyOrder(ACME, GLOBEX);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 400})
    void deliver_storedOnAnotherNodeBehindABacklogOfSlowJobs_isFound(int tenants) {
        rig.options = options -> options.checkInterval(ofMillis(20));
        Rig.Node node = rig.node(shop.connector);
        Rig.Node receiver = rig.node(shop.connector);
        Jobs jobs = node.triggers().jobs("slow", job -> hang(Optional.empty()));
        IntStream.range(0, 400).forEach(i -> jobs.schedule(tenant(i * tenants / 400), "job " + i, START));
        rig.clock.advance(ofSeconds(5));
        List<TriggerEvent<Object>> events = node.events();
        node.triggers().start();
        await(() -> hanging.get() >= 4);

        shop.subscribe(receiver, tenant(0), shop.pushed);
        Shop.push(receiver, tenant(0), STORE, "1");

        await(() -> !events.isEmpty());
        assertThat(events).extracting(TriggerEvent::tenant).containsExactly(tenant(0));
    }

    @Test
    void close_jobCatchesAnInterruptAndBlocksAgain_returnsOnlyWhenItHasEnded() {
        rig.options = options -> options.shutdownTimeout(ofMillis(1));
        Rig.Node node = rig.node();
        AtomicInteger interrupts = new AtomicInteger();
        node.triggers()
                .start()
                .jobs("stubborn", job -> {
                    while (interrupts.get() < 3) {
                        try {
                            return hang(Optional.empty());
                        } catch (InterruptedException e) {
                            interrupts.incrementAndGet();
                        }
                    }
                    return Optional.of(START);
                })
                .schedule(ACME, "a", START);
        await(() -> hanging.get() == 1);

        Thread.currentThread().interrupt();
        node.triggers().close();

        assertThat(Thread.interrupted()).as("the caller's own interrupt").isTrue();
        assertThat(interrupts).hasValue(3);
        assertThat(rig.database.query("SELECT kind FROM patchbay_job WHERE picked"))
                .isEmpty();
    }

    @Test
    void build_everyThreadReservedForDelivery_isRefused() {
        Triggers.Builder builder = Triggers.builder(rig.node().manager(), rig.database.dataSource());

        assertThat(Rig.failure(CONNECTOR_BUILD_INVALID, builder.threads(2).deliveryThreads(2)::build))
                .hasMessageContaining("leaves none of the 2 threads");
    }
}
