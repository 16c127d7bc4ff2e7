package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RECORD_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_NOT_FOUND;
import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Shop.STORE;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static dev.patchbay.triggers.Subscription.Status.PAUSED;
import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.Violation;
import dev.patchbay.schema.Json;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.triggers.Shop.Filter;
import dev.patchbay.triggers.Shop.When;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SubscriptionsTest extends OnShop {
    @Test
    void subscribe_byNamesAndJson_isTheTypedSubscriptionWithSecretsMasked() {
        Subscription made =
                node.acme().subscribe("shop", "polled", Json.parse("{\"pin\":\"1234\",\"store\":\"main\"}"));

        assertThat(node.acme().subscribe(shop.connector, shop.polled, new Filter(STORE, Secret.of("1234"))))
                .isEqualTo(made);
        assertThat(node.acme().list()).containsExactly(made);
        assertThat(made.parameters()).isEqualTo(Json.parse("{\"store\":\"main\",\"pin\":\"********\"}"));
        assertThat(List.of(made.trigger(), made.status(), made.createdAt())).containsExactly("polled", ACTIVE, START);
    }

    @Test
    void subscribe_badInput_saysWhatIsWrongAndLeavesNothing() {
        JsonNode valid = Json.object().put("store", STORE);
        ScopedTriggers acme = node.acme();

        Rig.failure(CONNECTOR_NOT_FOUND, () -> acme.subscribe("none", "polled", valid));
        Rig.failure(CONNECTOR_NOT_CONNECTED, () -> acme.account("other").subscribe("shop", "polled", valid));
        Rig.failure(
                CONNECTOR_PAYLOAD_TOO_LARGE,
                () -> acme.subscribe(shop.connector, shop.polled, new Filter("x".repeat(17_000))));
        assertThat(Rig.failure(CONNECTOR_TRIGGER_NOT_FOUND, () -> acme.subscribe("shop", "none", valid)))
                .hasMessageContaining("polled");
        assertThat(Rig.failure(
                                CONNECTOR_ARGUMENT_INVALID,
                                () -> acme.subscribe(
                                        "shop", "polled", Json.object().put("stoer", STORE)))
                        .violations())
                .extracting(Violation::path)
                .containsExactlyInAnyOrder("store", "stoer");
        rig.assertNothingIsLeft();
    }

    @Test
    void subscribe_pastTheLimit_isRefused() {
        IntStream.range(0, 100).forEach(i -> node.acme().subscribe(shop.connector, shop.pushed, new Filter("s" + i)));

        assertThat(Rig.failure(CONNECTOR_ARGUMENT_INVALID, () -> subscribe(shop.pushed)))
                .hasMessageContaining("100 subscriptions");
    }

    @Test
    void subscribe_secondAccount_hasItsOwnSubscriptionAndEvents() {
        node.manager().scope(ACME).account("support").connect(shop.connector, Shop.CONFIG);
        subscribe(shop.polled);
        node.acme().account("support").subscribe(shop.connector, shop.polled, new Filter(STORE));
        shop.sell("1");

        node.triggers().runDue();

        assertThat(events)
                .extracting(TriggerEvent::connection)
                .containsExactlyInAnyOrderElementsOf(node.acme().list().stream()
                        .map(Subscription::connection)
                        .toList())
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"globex", "Acme", "acme "})
    void everyMethod_anotherTenantsIdOrNone_findsNothing(String identity) {
        String own = subscribe(shop.pushed);
        Tenant tenant = new Tenant("organization", identity);
        shop.subscribe(node, tenant, shop.pushed);
        ScopedTriggers stranger = node.triggers().scope(tenant);

        for (String id : List.of(own, "", "../" + own)) {
            assertThat(stranger.get(id)).isEmpty();
            Stream.<Runnable>of(
                            () -> stranger.pause(id),
                            () -> stranger.resume(id),
                            () -> stranger.test(id),
                            () -> stranger.reset(id),
                            () -> stranger.resetAndRedeliver(id),
                            () -> stranger.hasStrictOrder(id),
                            () -> stranger.expiredEvents(id),
                            () -> stranger.statistics(id),
                            () -> stranger.runs(id, null, 1),
                            () -> stranger.remove(id),
                            () -> stranger.replay(id))
                    .forEach(call -> Rig.failure(CONNECTOR_RECORD_NOT_FOUND, call));
        }

        assertThat(node.status(own)).isEqualTo(ACTIVE);
    }

    @Test
    void pause_thenResume_stopsPollingAndKeepsWebhookEvents() {
        List<String> ids = List.of(subscribe(shop.polled), subscribe(shop.pushed));
        node.triggers().runDue();

        assertThat(ids.stream().map(node.acme()::pause))
                .extracting(Subscription::status)
                .containsOnly(PAUSED);
        shop.sell("polled");
        assertThat(push("pushed")).isEqualTo(200);
        rig.pass(ofDays(2), node);
        assertThat(events).isEmpty();
        assertThat(node.acme().statistics(ids.get(1)).backlog()).isTrue();
        ids.forEach(node.acme()::resume);
        node.triggers().runDue();

        assertThat(shop.calls).containsExactly("poll null", "poll 0");
        assertThat(delivered()).containsExactlyInAnyOrder("polled", "pushed");
    }

    @Test
    void test_scheduleOrWebhook_showsOneTickOrChecksTheConnection() {
        String scheduled = node.acme()
                .subscribe(shop.connector, shop.scheduled, new When(null, null, 60L))
                .id();
        String pushed = subscribe(shop.pushed);
        node.manager()
                .replace(shop.builder()
                        .validate(ctx -> shop.calls.add("validate"))
                        .build());

        assertThat(node.acme().test(scheduled)).extracting(Occurrence::id).containsExactly(START.toString());
        assertThat(node.acme().test(pushed)).isEmpty();
        node.triggers().runDue();

        assertThat(shop.calls).containsExactly("tick", "validate");
        assertThat(events).isEmpty();
    }

    @Test
    void runs_severalPolls_pagesNewestFirstAndForgetsAfterTheRetention() {
        String id = subscribe(shop.polled);
        shop.sell("1", "2");
        node.triggers().runDue();
        rig.pass(Shop.POLL, node);

        Page<TriggerRun> first = node.acme().runs(id, null, 2);
        Page<TriggerRun> second = node.acme().runs(id, first.next(), 2);

        assertThat(Stream.concat(first.items().stream(), second.items().stream()))
                .extracting(TriggerRun::kind, TriggerRun::events)
                .containsExactly(
                        tuple(TriggerRun.Kind.POLL, 0),
                        tuple(TriggerRun.Kind.DELIVER, 2),
                        tuple(TriggerRun.Kind.POLL, 2));
        assertThat(second.next()).isNull();
        assertThat(node.acme().statistics(id))
                .isEqualTo(new Subscription.Statistics(2, 0, 2, 0, 0, 0, false, START.plus(Shop.POLL), START));
        rig.clock.set(START.plus(ofDays(3)).plusSeconds(1));
        assertThat(node.acme().runs(id, null, 10).items()).hasSize(1);
        Rig.failure(CONNECTOR_ARGUMENT_INVALID, () -> node.acme().runs(id, "nonsense", 1));
        Rig.failure(CONNECTOR_ARGUMENT_INVALID, () -> node.acme().runs(id, null, 0));
    }
}
