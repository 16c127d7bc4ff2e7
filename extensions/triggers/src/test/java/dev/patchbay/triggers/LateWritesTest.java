package dev.patchbay.triggers;

import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Shop.STORE;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.triggers.Shop.Filter;
import dev.patchbay.triggers.Shop.Order;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Deletes the tenant just before each write of a piece of work in turn. */
class LateWritesTest {
    enum Work {
        WEBHOOK_WITHOUT_A_HANDLER,
        BROKEN_MATCHER,
        POLL_AND_DELIVERY,
        FAILING_POLL,
        RETRY_IN_STRICT_ORDER,
        DEAD_LETTER_AND_REPLAY,
        REGISTER_AND_REMOVE,
        LISTENER,
        PAUSE_AND_RESET
    }

    @ParameterizedTest
    @EnumSource
    void deleteAll_beforeAnyWrite_leavesNothing(Work work) {
        int write = 1;
        while (deletesBefore(write, work)) {
            write++;
        }
        assertThat(write).isGreaterThan(2);
    }

    /** Returns false if the work has fewer writes. */
    private static boolean deletesBefore(int write, Work work) {
        try (Rig rig = Rig.quick()) {
            Shop shop = new Shop();
            WatchedStorage storage = new WatchedStorage(rig.adapter());
            rig.options = options -> options.retry(2, ofSeconds(1), ofSeconds(1));
            Rig.Node other = rig.node(shop.connector);
            rig.storage = storage;
            Rig.Node node = shop.connectedOn(rig);
            AtomicInteger writes = new AtomicInteger();
            storage.before = (method, arguments) -> {
                if (method.matches("put.*|compareAndSet") && writes.incrementAndGet() == write) {
                    other.manager().scope(ACME).deleteAll();
                }
            };
            try {
                run(work, rig, shop, node);
            } catch (ConnectorException | IndexOutOfBoundsException tenantIsGone) {
                assertThat(writes).as("%s", tenantIsGone).hasValueGreaterThanOrEqualTo(write);
            }
            boolean deleted = writes.getAndSet(write) >= write;
            if (deleted) {
                node.triggers().runDue();
                rig.pass(ofHours(2), node);
                assertThat(rig.values()).as("values after write %d", write).isEmpty();
                assertThat(rig.jobs()).as("jobs after write %d", write).isEmpty();
            }
            return deleted;
        }
    }

    private static void run(Work work, Rig rig, Shop shop, Rig.Node node) {
        ScopedTriggers acme = node.acme();
        shop.sell("1");
        if (work != Work.WEBHOOK_WITHOUT_A_HANDLER) {
            node.triggers().onEvent(event -> {
                if (work == Work.RETRY_IN_STRICT_ORDER || work == Work.DEAD_LETTER_AND_REPLAY) {
                    throw new IOException();
                }
            });
        }
        switch (work) {
            case WEBHOOK_WITHOUT_A_HANDLER, BROKEN_MATCHER -> {
                acme.subscribe(shop.connector, shop.pushed, new Filter(work == Work.BROKEN_MATCHER ? "broken" : STORE));
                Stream.of("1", "2").forEach(order -> Shop.push(node, ACME, STORE, order));
            }
            case POLL_AND_DELIVERY, FAILING_POLL, RETRY_IN_STRICT_ORDER -> {
                shop.fault = work == Work.FAILING_POLL ? new IllegalStateException("down") : null;
                acme.strictOrder(true).subscribe(shop.connector, shop.polled, new Filter(STORE));
            }
            case DEAD_LETTER_AND_REPLAY -> {
                shop.subscribe(node, ACME, shop.polled);
                node.triggers().runDue();
                rig.pass(ofSeconds(1), node);
                acme.replay(acme.deadLetters(null, 1).items().get(0).id());
            }
            case REGISTER_AND_REMOVE -> acme.remove(shop.subscribe(node, ACME, shop.registered));
            case LISTENER -> {
                acme.subscribe(shop.connector, shop.heard);
                node.triggers().runDue();
                shop.sockets.get(0).emit(new Occurrence<>("1", new Order("1")));
                shop.sockets.get(0).fail(new IOException());
            }
            case PAUSE_AND_RESET ->
                acme.reset(acme.resume(acme.pause(shop.subscribe(node, ACME, shop.polled))
                                .id())
                        .id());
        }
        node.triggers().runDue();
    }
}
