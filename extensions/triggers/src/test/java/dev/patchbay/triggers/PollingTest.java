package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;
import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.START;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.Json;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.triggers.Shop.Filter;
import dev.patchbay.triggers.Shop.Order;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PollingTest extends OnShop {
    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void poll_acrossNodes_deliversTypedEventsInOrderFromADurableCursor(Rig cluster) {
        Rig.Node first = shop.connectedOn(cluster);
        Rig.Node second = cluster.node(shop.connector);
        List<TriggerEvent<Order>> typed = new ArrayList<>();
        Stream.of(first, second).forEach(each -> each.triggers().onEvent(shop.connector, shop.polled, typed::add));
        shop.orders.add(new Order("z-order", Secret.of("voucher-code")));
        shop.sell("y-order", "x-order");
        String id = first.acme()
                .subscribe(shop.connector, shop.polled, new Filter("main-store"))
                .id();

        first.triggers().runDue();
        shop.sell("w-order");
        cluster.pass(Shop.POLL, second);

        assertThat(shop.calls).containsExactly("poll null", "poll 3");
        assertThat(typed)
                .extracting(TriggerEvent::sourceId)
                .containsExactly("z-order", "y-order", "x-order", "w-order");
        TriggerEvent<Order> event = typed.get(0);
        assertThat(event.data().voucher().reveal()).isEqualTo("voucher-code");
        assertThat(List.of(
                        event.tenant(), event.subscriptionId(), event.trigger(), event.receivedAt(), event.attempt()))
                .containsExactly(ACME, id, "polled", START, 1);
        assertThat(event.toString()).doesNotContain("z-order");
    }

    @Test
    void poll_storingFailsHalfway_keepsTheCursorAndDeliversEachEventOnce() {
        subscribe(shop.polled);
        shop.sell("1", "2");
        shop.duringNextCall(rig.database::beginOutage);
        Rig.failure(CONNECTOR_DATABASE_FAILED, node.triggers()::runDue);
        rig.database.endOutage();

        rig.pass(Shop.POLL, node);

        assertThat(shop.calls).containsExactly("poll null", "poll null");
        assertThat(events).extracting(TriggerEvent::sourceId).containsExactly("1", "2");
    }

    @Test
    void poll_providerListsTheSameEventsForMonths_deliversThemOnce() {
        shop.poller = (ctx, filter, cursor) -> Poll.of(Shop.occurrences(shop.orders), null);
        shop.sell("1", "1", "2");
        String id = subscribe(shop.polled);

        IntStream.range(0, 20).forEach(i -> rig.pass(Duration.ofDays(5), node));

        assertThat(events).extracting(TriggerEvent::sourceId).containsExactly("1", "2");
        assertThat(node.acme().statistics(id).duplicates()).isEqualTo(58);
    }

    @Test
    void poll_morePages_goesOnAtOnceUntilTheCursorStands() {
        shop.pageSize = 2;
        shop.sell("1", "2", "3", "4", "5");
        subscribe(shop.polled);
        node.triggers().runDue();
        shop.poller = (ctx, filter, cursor) -> new Poll<>(List.of(), null, true);
        rig.pass(Shop.POLL, node);

        assertThat(shop.calls).containsExactly("poll null", "poll 2", "poll 4", "poll 5");
        assertThat(events).hasSize(5);
    }

    @Test
    void poll_manySubscribedTogether_spreadsThemOverTheInterval() {
        IntStream.range(0, 60).forEach(i -> node.acme().subscribe(shop.connector, shop.polled, new Filter("s" + i)));
        node.triggers().runDue();

        List<Instant> times =
                node.acme().list().stream().map(Subscription::nextRunAt).toList();

        assertThat(times).allSatisfy(time -> assertThat(time).isAfter(START).isBeforeOrEqualTo(START.plus(Shop.POLL)));
        assertThat(times.stream()
                        .map(time -> Duration.between(START, time).toSeconds() / 10)
                        .distinct())
                .hasSizeGreaterThan(12);
    }

    @Test
    void poll_providerFails_backsOffShowsWhyWithoutSecretsAndRecovers() {
        String id = node.acme()
                .subscribe(shop.connector, shop.polled, new Filter("main", Secret.of("pin-1234")))
                .id();
        shop.fault = new IllegalStateException("refused the-signing-secret and pin-1234");

        node.triggers().runDue();
        rig.pass(ofSeconds(14), node);
        assertThat(shop.calls).hasSize(1);
        rig.pass(ofSeconds(16), node);

        Subscription failing = node.acme().get(id).orElseThrow();
        assertThat(failing.status()).isEqualTo(Subscription.Status.FAILING);
        assertThat(failing.nextRunAt()).isBetween(START.plusSeconds(60), START.plusSeconds(90));
        assertThat(failing.lastError().code()).isEqualTo(CONNECTOR_TRIGGER_FAILED);
        assertThat(failing.lastError().message()).endsWith("refused ******** and ********");

        shop.fault = ConnectorException.retryLater(CONNECTOR_RATE_LIMITED, "Slow down", ofSeconds(1000));
        rig.pass(ofSeconds(60), node);
        assertThat(node.acme().get(id).orElseThrow().nextRunAt()).isEqualTo(START.plusSeconds(1090));

        shop.fault = null;
        rig.pass(ofSeconds(1000), node);
        assertThat(node.acme().get(id).orElseThrow())
                .extracting(Subscription::status, Subscription::lastError)
                .containsExactly(Subscription.Status.ACTIVE, null);
        assertThat(node.acme().statistics(id))
                .extracting(Subscription.Statistics::runs, Subscription.Statistics::failedRuns)
                .containsExactly(4L, 3L);
    }

    @Test
    void poll_manyFailTogether_comeBackAtDifferentTimes() {
        IntStream.range(0, 20).forEach(i -> node.acme().subscribe(shop.connector, shop.polled, new Filter("s" + i)));
        shop.fault = new IllegalStateException("down");

        node.triggers().runDue();

        assertThat(node.acme().list().stream().map(Subscription::nextRunAt).distinct())
                .hasSizeGreaterThan(10);
    }

    @Test
    void poll_eventBreaksItsSchema_becomesADeadLetterAndBlocksNothing() {
        shop.poller = (ctx, filter, cursor) -> Poll.of(
                List.of(new Occurrence<>("bad", new Order(" ")), new Occurrence<>("good", new Order("good"))), "1");
        subscribe(shop.polled);

        node.triggers().runDue();

        assertThat(events).extracting(TriggerEvent::sourceId).containsExactly("good");
        assertThat(node.acme().deadLetters(null, 10).items())
                .singleElement()
                .satisfies(letter -> assertThat(letter.error().message()).startsWith("The event is invalid: id"));
    }

    @Test
    void test_polledTrigger_showsMaskedEventsAndMovesNothing() {
        shop.orders.add(new Order("1", Secret.of("voucher-code")));
        String id = subscribe(shop.polled);

        assertThat(node.acme().test(id))
                .containsExactly(new Occurrence<>("1", Json.parse("{\"id\":\"1\",\"voucher\":\"********\"}")));

        node.triggers().runDue();
        assertThat(shop.calls).containsExactly("poll null", "poll null");
        assertThat(events).hasSize(1);
        shop.fault = new IllegalStateException("down");
        Rig.failure(CONNECTOR_TRIGGER_FAILED, () -> node.acme().test(id));
    }

    @Test
    void poll_eventWithoutAnId_failsInPlaceOfPassingForADuplicate() {
        shop.sell("1", "");
        String id = subscribe(shop.polled);

        node.triggers().runDue();

        assertThat(node.acme().get(id).orElseThrow().lastError().message()).startsWith("An event has no id.");
        Rig.failure(CONNECTOR_TRIGGER_FAILED, () -> new Occurrence<>(null, "data"));
    }
}
