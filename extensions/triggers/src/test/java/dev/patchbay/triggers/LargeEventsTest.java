package dev.patchbay.triggers;

import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Secret;
import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.triggers.Shop.Order;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeEventsTest {
    private static final int MEGABYTE = 1024 * 1024;

    @AutoClose
    private final Rig rig = Rig.quick();

    private final Shop shop = new Shop();
    private final WatchedStorage storage = new WatchedStorage(rig.adapter());

    private Rig.Node nodeWithEvents(int count, int bytes) {
        rig.storage = storage;
        rig.options = options -> options.retry(1, ofSeconds(1), ofSeconds(1));
        Rig.Node node = shop.connectedOn(rig);
        IntStream.range(0, count).forEach(i -> shop.orders.add(new Order("" + i, Secret.of("x".repeat(bytes)))));
        shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();
        return node;
    }

    private static long bytesIn(Object result) {
        if (result instanceof Collection<?> all) {
            return all.stream().mapToLong(LargeEventsTest::bytesIn).sum();
        } else if (result instanceof Optional<?> one) {
            return bytesIn(one.orElse(null));
        } else if (result instanceof ListedValue listed) {
            return listed.value() == null ? 0 : listed.bytes();
        }
        return result instanceof StoredValue stored ? stored.value().length() : 0;
    }

    @ParameterizedTest
    @ValueSource(ints = {MEGABYTE / 4, MEGABYTE})
    void deliver_manyLargeEvents_readsAMegabyteOrOneEventAhead(int bytes) {
        Rig.Node node = nodeWithEvents(8, bytes);
        AtomicLong read = new AtomicLong();
        List<Long> readAhead = new ArrayList<>();
        storage.after = result -> read.addAndGet(bytesIn(result));
        node.triggers().onEvent(event -> readAhead.add(read.getAndSet(0)));

        node.triggers().runDue();

        assertThat(readAhead).hasSize(8).allMatch(size -> size < 1.5 * MEGABYTE).anyMatch(size -> size > bytes);
    }

    @Test
    void deadLetters_largeOnes_comeInShorterPages() {
        Rig.Node node = nodeWithEvents(7, MEGABYTE);
        node.triggers().onEvent(event -> {
            throw new IOException();
        });
        node.triggers().runDue();

        Page<DeadLetter> first = node.acme().deadLetters(null, 100);
        Page<DeadLetter> second = node.acme().deadLetters(first.next(), 100);

        assertThat(List.of(first.items().size(), second.items().size())).containsExactly(5, 2);
        assertThat(second.next()).isNull();
    }

    @Test
    void deliver_eventDoesNotFitInMemory_showsAsFailingUntilItDoes() {
        Rig.Node node = nodeWithEvents(1, MEGABYTE);
        List<TriggerEvent<Object>> events = node.events();
        storage.after = result -> {
            if (bytesIn(result) > MEGABYTE) {
                throw new OutOfMemoryError("planted");
            }
        };
        node.triggers().runDue();
        assertThat(node.acme().list().get(0).lastError().message()).contains("does not fit in memory");

        storage.after = result -> {};
        rig.pass(ofSeconds(1), node);

        assertThat(events).hasSize(1);
        assertThat(node.acme().list()).extracting(Subscription::status).containsExactly(ACTIVE);
    }
}
