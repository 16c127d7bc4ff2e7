package dev.patchbay.triggers;

import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.GLOBEX;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Shop.STORE;
import static dev.patchbay.triggers.Subscription.Status.FAILING;
import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.triggers.Shop.Filter;
import dev.patchbay.triggers.Shop.Order;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WebhookTest extends OnShop {
    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void handle_onANodeThatThenGoes_isDeliveredOnceByAnotherToEachTenant(Rig cluster) {
        Rig.Node receiver = cluster.node(shop.connector);
        Stream.of(ACME, GLOBEX).forEach(tenant -> shop.subscribe(receiver, tenant, shop.pushed));

        assertThat(Stream.of(ACME, GLOBEX, ACME).map(tenant -> Shop.push(receiver, tenant, STORE, "1")))
                .containsOnly(200);
        receiver.manager().close();
        Rig.Node other = cluster.node(shop.connector);
        List<TriggerEvent<Object>> seen = other.events();
        other.triggers().runDue();

        assertThat(seen).extracting(TriggerEvent::tenant).containsExactlyInAnyOrder(ACME, GLOBEX);
        assertThat(seen).extracting(TriggerEvent::id).doesNotHaveDuplicates();
        assertThat(seen).extracting(TriggerEvent::data).containsOnly(new Order("1"));
    }

    @Test
    void handle_severalSubscriptions_goesToThoseThatMatch() {
        String main = subscribe(shop.pushed);
        String outlet = node.acme()
                .subscribe(shop.connector, shop.pushed, new Filter("outlet"))
                .id();

        push("1");
        Shop.push(node, ACME, "outlet", "2");
        assertThat(Shop.push(node, ACME, "nobody's", "3")).isEqualTo(200);
        node.triggers().runDue();

        assertThat(events)
                .extracting(TriggerEvent::subscriptionId, TriggerEvent::sourceId)
                .containsExactlyInAnyOrder(tuple(main, "1"), tuple(outlet, "2"));
    }

    @Test
    void handle_forged_storesNothing() {
        String id = subscribe(shop.pushed);
        String url = node.manager().scope(ACME).webhookUrl("shop").reveal();

        WebRequest forged = WebhookSigner.github(Secret.of("guess")).json(url, "{\"store\":\"main\",\"id\":\"1\"}");

        assertThat(node.manager().handle(forged).status()).isEqualTo(401);
        assertThat(node.acme().statistics(id).backlog()).isFalse();
    }

    @Test
    void handle_jobTableDown_isNotAcknowledgedAndItsRepeatIsDeliveredOnce() {
        subscribe(shop.pushed);

        rig.database.beginOutage();
        assertThat(push("1")).isEqualTo(500);
        rig.database.endOutage();
        assertThat(push("1")).isEqualTo(200);
        node.triggers().runDue();

        assertThat(delivered()).containsExactly("1");
    }

    @Test
    void handle_oneMatcherThrows_asksAgainLogsWhyAndServesTheOthers() {
        String broken = node.acme()
                .subscribe(shop.connector, shop.pushed, new Filter("broken"))
                .id();
        subscribe(shop.pushed);

        assertThat(Stream.of("1", "1").map(this::push)).containsOnly(500);
        node.triggers().runDue();

        assertThat(delivered()).containsExactly("1");
        TriggerRun run = node.acme().runs(broken, null, 1).items().get(0);
        assertThat(run.kind()).isEqualTo(TriggerRun.Kind.RECEIVE);
        assertThat(run.error().message()).endsWith("no match for ********");
        assertThat(node.status(broken)).isEqualTo(FAILING);
    }

    @Test
    void handle_subscribedOnAnotherNodeAMomentAgo_isStored() {
        assertThat(push("too early")).isEqualTo(200);
        shop.subscribe(rig.node(shop.connector), ACME, shop.pushed);

        push("1");
        node.triggers().runDue();

        assertThat(delivered()).containsExactly("1");
    }

    @Test
    void handle_secondSubscriptionMadeOnAnotherNodeDuringABurst_missesNothing() {
        Rig.Node other = rig.node(shop.connector);
        subscribe(shop.pushed);
        Stream.of("1", "2", "3").forEach(this::push);

        String second = shop.subscribe(other, ACME, shop.registered);
        push("4");

        node.triggers().runDue();
        assertThat(events)
                .filteredOn(event -> event.subscriptionId().equals(second))
                .extracting(TriggerEvent::sourceId)
                .containsExactly("4");
    }

    @Test
    void handle_onlySubscriptionReplacedOnAnotherNodeDuringABurst_missesNothing() {
        Rig.Node other = rig.node(shop.connector);
        String first = subscribe(shop.pushed);
        Stream.of("1", "2", "3").forEach(this::push);

        other.acme().remove(first);
        other.triggers().runDue();
        shop.subscribe(other, ACME, shop.pushed);
        push("4");

        node.triggers().runDue();
        assertThat(delivered()).containsExactly("4");
    }

    @Test
    void handle_duplicate_isDroppedForAsLongAsItsIdIsRemembered() {
        String id = subscribe(shop.pushed);

        for (int days : new int[] {0, 29, 2}) {
            rig.clock.advance(ofDays(days));
            push("1");
            node.triggers().runDue();
        }

        assertThat(events).extracting(TriggerEvent::receivedAt).containsExactly(START, START.plus(ofDays(31)));
        assertThat(node.acme().statistics(id).duplicates()).isOne();
    }

    @Test
    void handle_burst_costsOneWriteForEachEvent() {
        subscribe(shop.pushed);
        Stream.of("first", "second").forEach(this::push);
        String jobs = rig.database.dump();
        MemoryAdapter adapter = (MemoryAdapter) rig.adapter();
        adapter.resetCalls();

        IntStream.range(0, 10).forEach(i -> push("order " + i));

        assertThat(rig.database.dump()).isEqualTo(jobs);
        assertThat(Stream.of(MemoryAdapter.Operation.values())
                        .filter(operation -> adapter.calls(operation) > 0
                                && !operation.name().matches(".*(FIND|GET).*")))
                .containsExactly(MemoryAdapter.Operation.VALUE_PUT_IF_ABSENT);
        assertThat(adapter.calls(MemoryAdapter.Operation.VALUE_PUT_IF_ABSENT)).isEqualTo(10);
    }
}
