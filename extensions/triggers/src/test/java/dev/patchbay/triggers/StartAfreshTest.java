package dev.patchbay.triggers;

import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Shop.STORE;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.crypto.Secret;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resets, and a connection that moves to another account. The shop's region stands for the account. */
class StartAfreshTest {
    private static final Shop.Config OTHER_ACCOUNT = new Shop.Config(Shop.SIGNING, "us");

    @AutoClose
    private final Rig rig = Rig.quick();

    private final Shop shop = new Shop();
    private final Connector<Shop.Config> connector =
            shop.builder().providerAccount(ctx -> ctx.config().region()).build();
    private final Rig.Node node = rig.node(connector);

    private void switchAccount() {
        node.manager().scope(ACME).update(connector, OTHER_ACCOUNT);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void update_anotherAccountThroughAnyNode_pollsFromTheStartAndTakesTheSameIdsAsNew(boolean withTriggers) {
        List<TriggerEvent<Object>> events = node.events();
        shop.sell("1");
        shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();

        try (ConnectorManager plain = rig.manager(connector)) {
            (withTriggers ? node.manager() : plain).scope(ACME).update(connector, OTHER_ACCOUNT);
        }
        rig.pass(Shop.POLL, node);
        rig.pass(Shop.POLL, node);

        assertThat(shop.calls).containsExactly("poll null", "poll null", "poll 1");
        assertThat(events).extracting(TriggerEvent::sourceId).containsExactly("1", "1");
        assertThat(events).extracting(TriggerEvent::id).doesNotHaveDuplicates();
    }

    @Test
    void update_anotherAccount_registersThereAndKeepsWhatWasAcknowledged() {
        shop.subscribe(node, ACME, shop.registered);
        Shop.push(node, ACME, STORE, "1");

        switchAccount();
        Stream.of("1", "1").forEach(order -> Shop.push(node, ACME, STORE, order));
        List<TriggerEvent<Object>> events = node.events();
        node.triggers().runDue();

        assertThat(shop.calls).containsExactly("register", "register");
        assertThat(events).extracting(TriggerEvent::sourceId).containsExactly("1", "1");
    }

    @Test
    void update_sameAccount_keepsTheCursor() {
        shop.sell("1");
        shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();

        node.manager().scope(ACME).update(connector, new Shop.Config(Secret.of("a-new-signing-secret"), "eu"));
        rig.pass(Shop.POLL, node);

        assertThat(shop.calls).containsExactly("poll null", "poll 1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void poll_resetOrAccountChangeWhileItRuns_doesNotBringItsCursorBack(boolean reset) {
        shop.sell("1");
        String id = shop.subscribe(node, ACME, shop.polled);
        shop.duringNextCall(reset ? () -> node.acme().reset(id) : this::switchAccount);

        node.triggers().runDue();

        assertThat(shop.calls).containsExactly("poll null", "poll null");
    }

    @Test
    void reset_cursorHasExpired_pollsFromTheStartAndRedeliversOnlyIfAsked() {
        List<TriggerEvent<Object>> events = node.events();
        shop.sell("1");
        String id = shop.subscribe(node, ACME, shop.polled);
        node.triggers().runDue();
        shop.fault = new IllegalStateException("the cursor has expired");
        rig.pass(Shop.POLL, node);
        shop.fault = null;
        shop.sell("2");

        node.acme().reset(id);
        node.triggers().runDue();
        assertThat(events).extracting(TriggerEvent::sourceId).containsExactly("1", "2");
        assertThat(node.status(id)).isEqualTo(ACTIVE);

        node.acme().resetAndRedeliver(id);
        node.triggers().runDue();
        assertThat(shop.calls).containsExactly("poll null", "poll 1", "poll null", "poll null");
        assertThat(events).extracting(TriggerEvent::sourceId).containsExactly("1", "2", "1", "2");
        assertThat(events).extracting(TriggerEvent::id).doesNotHaveDuplicates();
    }

    @Test
    void reset_webhook_checksItAtOnceAndStillRenewsIt() {
        shop.hookLifetime = ofHours(10);
        String id = shop.subscribe(node, ACME, shop.caughtUp);

        node.acme().reset(id);
        node.triggers().runDue();

        assertThat(shop.calls).containsExactly("register", "catch up from 0 at null");
        assertThat(node.acme().get(id).orElseThrow().nextRunAt()).isEqualTo(START.plus(ofHours(8)));
    }
}
