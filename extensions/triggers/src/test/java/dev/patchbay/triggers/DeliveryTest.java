package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RECORD_NOT_FOUND;
import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.GLOBEX;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Shop.STORE;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static dev.patchbay.triggers.Subscription.Status.FAILING;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Secret;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.Shop.Filter;
import dev.patchbay.triggers.Shop.Order;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class DeliveryTest {
    @AutoClose
    private final Rig rig = Rig.quick();

    private final Shop shop = new Shop();
    private final List<TriggerEvent<Object>> attempts = new ArrayList<>();
    private boolean broken = true;

    private Rig.Node failingNode(Rig on, int maxAttempts) {
        on.options = options -> options.retry(maxAttempts, ofSeconds(2), ofSeconds(4));
        Rig.Node node = shop.connectedOn(on);
        node.triggers().onEvent(event -> {
            attempts.add(event);
            if (broken && event.sourceId().startsWith("bad")) {
                throw new IOException("the application's own password");
            }
        });
        return node;
    }

    @Test
    void deliver_handlerKeepsFailing_backsOffUnderOneIdWithoutBlockingLaterEvents() {
        Rig.Node node = failingNode(rig, 4);
        String id = shop.subscribe(node, ACME, shop.pushed);
        Stream.of("bad", "good").forEach(order -> Shop.push(node, ACME, STORE, order));
        node.triggers().runDue();
        assertThat(attempts).extracting(TriggerEvent::sourceId).containsExactly("bad", "good");
        attempts.remove(1);

        List<Integer> seconds = new ArrayList<>();
        for (int second = 1; second < 30; second++) {
            int before = attempts.size();
            rig.pass(ofSeconds(1), node);
            seconds.addAll(Collections.nCopies(attempts.size() - before, second));
        }

        assertThat(seconds).containsExactly(2, 6, 10);
        assertThat(attempts).extracting(TriggerEvent::attempt).containsExactly(1, 2, 3, 4);
        assertThat(attempts)
                .extracting(TriggerEvent::id)
                .containsOnly(attempts.get(0).id());
        assertThat(node.acme().statistics(id))
                .isEqualTo(new Subscription.Statistics(0, 0, 1, 0, 4, 1, false, null, START));
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void replay_deadLetter_isDeliveredUnderTheSameIdAndOnlyForItsTenant(Rig cluster) {
        Rig.Node node = failingNode(cluster, 1);
        shop.orders.add(new Order("bad", Secret.of("voucher-code")));
        shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();
        DeadLetter letter = node.acme().deadLetters(null, 10).items().get(0);
        assertThat(letter.event().data().toString()).isEqualTo("{\"id\":\"bad\",\"voucher\":\"********\"}");
        assertThat(letter.error().message())
                .isEqualTo("The application's handler threw IOException. Its log has the details.");
        assertThat(node.triggers().scope(GLOBEX).deadLetters(null, 10).items()).isEmpty();
        Rig.failure(
                CONNECTOR_RECORD_NOT_FOUND, () -> node.triggers().scope(GLOBEX).replay(letter.id()));

        broken = false;
        node.acme().replay(letter.id());
        node.triggers().runDue();

        assertThat(attempts).hasSize(2).containsOnly(attempts.get(0));
        assertThat(letter.event().id()).isEqualTo(attempts.get(0).id());
        assertThat(node.acme().deadLetters(null, 10).items()).isEmpty();
        Rig.failure(CONNECTOR_RECORD_NOT_FOUND, () -> node.acme().replay(letter.id()));
    }

    @Test
    void replay_failsAgain_isADeadLetterUntilDiscarded() {
        Rig.Node node = failingNode(rig, 1);
        shop.sell("bad");
        shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();
        String letter = node.acme().deadLetters(null, 1).items().get(0).id();

        node.acme().replay(letter);
        rig.pass(ofDays(400), node);
        assertThat(node.acme().deadLetters(null, 10).items())
                .extracting(DeadLetter::id)
                .containsExactly(letter);
        node.acme().discard(letter);
        node.triggers().runDue();

        assertThat(node.acme().deadLetters(null, 10).items()).isEmpty();
        assertThat(attempts).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 9, 10})
    void deadLetters_anyPageSize_listsEachOnceWithNoEmptyPage(int size) {
        Rig.Node node = failingNode(rig, 1);
        shop.sell("bad 1", "bad 2", "bad 3");
        Stream.of("a", "b", "c")
                .forEach(store -> node.acme().subscribe(shop.connector, shop.polled, new Filter(store)));
        shop.subscribe(node, ACME, shop.pushed);
        node.triggers().runDue();

        List<DeadLetter> listed = new ArrayList<>();
        String cursor = null;
        do {
            Page<DeadLetter> page = node.acme().deadLetters(cursor, size);
            assertThat(page.items()).hasSizeBetween(1, size);
            listed.addAll(page.items());
            cursor = page.next();
        } while (cursor != null);

        assertThat(listed).hasSize(9).doesNotHaveDuplicates();
    }

    @Test
    void onEvent_noHandlerYetOrClosed_eventsWaitWithoutUsingAttempts() {
        Rig.Node node = shop.connectedOn(rig);
        node.triggers().onEvent(attempts::add).close();
        List<TriggerEvent<Order>> others = new ArrayList<>();
        node.triggers().onEvent(shop.connector, shop.polled, others::add);
        shop.subscribe(node, ACME, shop.pushed);
        Shop.push(node, ACME, STORE, "1");
        rig.pass(ofDays(100), node);

        List<TriggerEvent<Object>> events = node.events();
        node.triggers().runDue();

        assertThat(events).extracting(TriggerEvent::attempt).containsExactly(1);
        assertThat(attempts).isEmpty();
        assertThat(others).isEmpty();
    }

    @Test
    void deliver_strictOrder_keepsLaterEventsBehindOneThatFails() {
        Rig.Node node = failingNode(rig, 4);
        String id = shop.subscribe(node, ACME, shop.pushed);
        assertThat(node.acme().hasStrictOrder(id)).isFalse();
        node.acme().strictOrder(true).subscribe(shop.connector, shop.pushed, new Filter(STORE));
        assertThat(node.acme().hasStrictOrder(shop.subscribe(node, ACME, shop.pushed)))
                .isTrue();

        Stream.of("first", "bad", "second").forEach(order -> Shop.push(node, ACME, STORE, order));
        node.triggers().runDue();
        Shop.push(node, ACME, STORE, "third");
        rig.pass(ofSeconds(1), node);
        assertThat(attempts).extracting(TriggerEvent::sourceId).containsExactly("first", "bad");
        assertThat(node.status(id)).isEqualTo(FAILING);

        broken = false;
        rig.pass(ofSeconds(1), node);
        assertThat(attempts)
                .extracting(TriggerEvent::sourceId)
                .containsExactly("first", "bad", "bad", "second", "third");
        assertThat(node.status(id)).isEqualTo(ACTIVE);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void deliver_strictOrderWithRandomFailuresAndRepeats_settlesEachEventOnceInOrder(long seed) {
        Random random = new Random(seed);
        rig.options = options -> options.retry(3, ofSeconds(1), ofSeconds(2));
        Rig.Node node = shop.connectedOn(rig);
        List<Integer> tried = new ArrayList<>();
        List<Integer> handled = new ArrayList<>();
        node.triggers().onEvent(event -> {
            tried.add(Integer.valueOf(event.sourceId()));
            if (random.nextInt(5) < 2) {
                throw new IOException();
            }
            handled.add(Integer.valueOf(event.sourceId()));
        });
        node.acme().strictOrder(true).subscribe(shop.connector, shop.pushed, new Filter(STORE));

        for (int order = 0; order < 40; order++) {
            Shop.push(node, ACME, STORE, "" + order);
            Shop.push(node, ACME, STORE, "" + random.nextInt(order + 1));
            rig.pass(ofMillis(random.nextInt(600)), node);
        }
        IntStream.range(0, 100).forEach(i -> rig.pass(ofSeconds(2), node));

        assertThat(tried).isSorted();
        node.acme()
                .deadLetters(null, 100)
                .items()
                .forEach(letter -> handled.add(Integer.valueOf(letter.event().sourceId())));
        assertThat(handled)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 40).boxed().toList());
    }

    @Test
    void replay_eventBreaksItsSchema_isRefusedUntilTheSchemaAllowsIt() {
        Rig.Node node = failingNode(rig, 1);
        shop.poller = (ctx, filter, cursor) -> Poll.of(List.of(new Occurrence<>("blank", new Order(" "))), "1");
        shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();
        String letter = node.acme().deadLetters(null, 1).items().get(0).id();

        assertThat(Rig.failure(CONNECTOR_ARGUMENT_INVALID, () -> node.acme().replay(letter)))
                .hasMessageStartingWith("The event stays a dead letter, because it is invalid: id");
        node.triggers().runDue();
        assertThat(attempts).isEmpty();

        node.manager()
                .replace(Connector.builder("shop", Shop.Config.class)
                        .trigger(Trigger.builder("polled", Shop.Config.class, Filter.class, JsonNode.class)
                                .poll(Shop.POLL, (ctx, filter, cursor) -> Poll.of(List.of(), null))
                                .build())
                        .build());
        node.acme().replay(letter);
        node.triggers().runDue();
        assertThat(attempts).extracting(TriggerEvent::sourceId).containsExactly("blank");
    }

    @Test
    void deliver_oneOfTwoHandlersFails_bothGetEachAttempt() {
        Rig.Node node = failingNode(rig, 2);
        List<TriggerEvent<Object>> second = node.events();
        shop.sell("bad");
        shop.subscribe(node, ACME, shop.polled);

        node.triggers().runDue();
        rig.pass(ofSeconds(2), node);

        assertThat(second).hasSize(2).isEqualTo(attempts);
    }
}
