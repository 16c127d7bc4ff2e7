package dev.patchbay.triggers;

import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Rig.await;
import static dev.patchbay.triggers.Shop.STORE;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.triggers.Shop.Order;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How many SQL statements each kind of work takes, with the connection cache cold. */
class CostTest {
    private final Shop shop = new Shop();

    /** Without the searches for due jobs, which serve all jobs together. */
    private static List<String> statements(Rig rig) {
        return rig.counted.statements().stream()
                .filter(sql -> !sql.contains("ORDER BY execution_time") && !sql.contains("last_heartbeat <="))
                .toList();
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void event_alone_takesNineStatementsInAll(Rig rig) {
        rig.options = options -> options.checkInterval(ofDays(1));
        Rig.Node node = shop.connectedOn(rig);
        List<TriggerEvent<Object>> events = node.events();
        shop.subscribe(node, ACME, shop.pushed);
        String url = node.manager().scope(ACME).webhookUrl("shop").reveal();
        node.triggers().runDue();
        node.triggers().start();

        rig.clock.advance(ofSeconds(10));
        rig.counted.reset();

        node.manager().handle(Shop.delivery(url, STORE, "1"));
        await(() -> !events.isEmpty() && rig.jobs().size() == 1);

        assertThat(statements(rig)).hasSize(9);
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void events_inABurst_takeUnderThreeStatementsEach(Rig rig) {
        rig.options = options -> options.checkInterval(ofDays(1));
        Rig.Node node = shop.connectedOn(rig);
        shop.subscribe(node, ACME, shop.pushed);
        String url = node.manager().scope(ACME).webhookUrl("shop").reveal();
        node.triggers().runDue();
        List<TriggerEvent<Object>> events = node.events();
        CountDownLatch allSent = new CountDownLatch(1);
        node.triggers().start().onEvent(event -> allSent.await());
        node.manager().handle(Shop.delivery(url, STORE, "first"));
        await(() -> !events.isEmpty());
        rig.counted.reset();

        IntStream.range(0, 200).forEach(i -> node.manager().handle(Shop.delivery(url, STORE, "order " + i)));
        allSent.countDown();
        await(() -> events.size() == 201 && rig.jobs().size() == 1);

        Map<Boolean, List<String>> byKind =
                statements(rig).stream().collect(Collectors.partitioningBy(sql -> sql.contains("webhook_hash = ?")));
        assertThat(byKind.get(true)).as("look-ups of the URL").hasSizeLessThanOrEqualTo(200);
        // An insert for each, six for each batch of twenty, and a read of the subscriptions for each second of the
        // burst.
        assertThat(byKind.get(false)).hasSizeBetween(200 + 60, 200 + 100);
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void poll_findsNothing_takesFiveStatementsAndAddsNoRow(Rig rig) {
        Rig.Node node = shop.connectedOn(rig);
        String id = shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();
        List<String> values = rig.values();
        rig.counted.reset();

        rig.pass(Shop.POLL, node);

        assertThat(statements(rig)).hasSize(5);
        assertThat(rig.values()).isEqualTo(values);
        assertThat(node.acme().statistics(id).runs()).isEqualTo(2);
        assertThat(node.acme().runs(id, null, 10).items())
                .extracting(TriggerRun::startedAt)
                .containsExactly(START.plus(Shop.POLL));
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void remove_thousandsOfEvents_deletesThemAThousandAtATime(Rig rig) {
        Rig.Node node = shop.connectedOn(rig);
        shop.pageSize = 2500;
        shop.orders.addAll(
                IntStream.range(0, 2500).mapToObj(i -> new Order("order " + i)).toList());
        String id = shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();
        node.acme().remove(id);
        rig.counted.reset();

        node.triggers().runDue();

        assertThat(statements(rig))
                .as("three batches, and the list of subscriptions")
                .filteredOn(sql -> sql.startsWith("DELETE") && sql.contains("patchbay_value"))
                .hasSize(4);
        rig.assertNothingIsLeft();
    }
}
