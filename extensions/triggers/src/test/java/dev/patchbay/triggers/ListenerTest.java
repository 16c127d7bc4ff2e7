package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;
import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Subscription.Status.ACTIVE;
import static dev.patchbay.triggers.Subscription.Status.FAILING;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.Shop.Order;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ListenerTest extends OnShop {
    private final String id = node.acme().subscribe(shop.connector, shop.heard).id();

    private static Occurrence<Order> order(String id) {
        return new Occurrence<>(id, new Order(id));
    }

    @Test
    void listen_twoNodes_runsOnOneAndDeliversWhatItHearsOnce() {
        Rig.Node other = rig.node(shop.connector);
        node.triggers().runDue();

        Stream.of("1", "2", "1").map(ListenerTest::order).forEach(shop.sockets.get(0)::emit);
        for (int minute = 0; minute < 10; minute++) {
            rig.pass(ofMinutes(1), node);
            other.triggers().runDue();
        }

        assertThat(shop.calls).containsExactly("open eu");
        assertThat(delivered()).containsExactly("1", "2");
    }

    @Test
    void close_nodeShutsDown_cleansUpAndAnotherTakesOverAtOnce() {
        node.triggers().runDue();
        TriggerSource.Emitter<Order> old = shop.sockets.get(0);

        node.triggers().close();
        rig.node(shop.connector).triggers().runDue();

        assertThat(shop.calls).containsExactly("open eu", "close", "open eu");
        Rig.failure(CONNECTOR_TRIGGER_FAILED, () -> old.emit(order("late")));
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void listen_nodeSilentTooLong_movesAndTheFirstLetsGo(Rig cluster) {
        Rig.Node silent = shop.connectedOn(cluster);
        Rig.Node other = cluster.node(shop.connector);
        silent.acme().subscribe(shop.connector, shop.heard);
        silent.triggers().runDue();
        TriggerSource.Emitter<Order> first = shop.sockets.get(0);

        cluster.pass(ofMinutes(2), other);
        assertThat(shop.sockets).hasSize(1);
        cluster.pass(ofSeconds(61), other);
        silent.triggers().runDue();

        assertThat(shop.sockets).hasSize(1).doesNotContain(first);
    }

    @Test
    void listen_nodeCutOffFromTheDatabase_letsGoBeforeAnotherMayTakeOver() {
        node.triggers().runDue();
        rig.database.beginOutage();

        Rig.failure(CONNECTOR_DATABASE_FAILED, () -> rig.pass(ofSeconds(89), node));
        assertThat(shop.sockets).hasSize(1);
        Rig.failure(CONNECTOR_DATABASE_FAILED, () -> rig.pass(ofSeconds(1), node));

        assertThat(shop.sockets).isEmpty();
    }

    @Test
    void fail_breaksOffAgainAndAgain_isCleanedUpAndRestartedWithBackoff() {
        node.triggers().runDue();

        for (int wait : new int[] {1, 2, 4}) {
            shop.sockets.get(0).fail(new IOException("reset, with the-signing-secret"));
            node.triggers().runDue();
            Subscription failing = node.acme().get(id).orElseThrow();
            assertThat(shop.sockets).isEmpty();
            assertThat(failing.lastError().message()).endsWith("reset, with ********");
            assertThat(failing.nextRunAt())
                    .isBetween(
                            rig.clock.instant().plusMillis(500L * wait),
                            rig.clock.instant().plusSeconds(wait));
            rig.pass(ofSeconds(wait), node);
        }

        assertThat(shop.sockets).hasSize(1);
        assertThat(node.status(id)).isEqualTo(ACTIVE);
    }

    @Test
    void fail_breaksOffAgainAndAgain_isReportedOnceAndRecoversOnceItIsStable() {
        List<ConnectorEvent> notices = node.notices();
        node.triggers().runDue();
        for (int i = 0; i < 3; i++) {
            shop.sockets.get(0).fail(new IOException("reset"));
            node.triggers().runDue();
            rig.pass(ofSeconds(4), node);
        }
        assertThat(notices).extracting(ConnectorEvent::type).containsExactly("subscription.failing");

        rig.pass(ofSeconds(61), node);

        assertThat(notices)
                .extracting(ConnectorEvent::type)
                .containsExactly("subscription.failing", "subscription.recovered");
    }

    @Test
    void start_throws_isTriedAgain() {
        shop.fault = new IllegalStateException("refused");
        node.triggers().runDue();
        assertThat(node.status(id)).isEqualTo(FAILING);

        shop.fault = null;
        rig.pass(ofSeconds(1), node);

        assertThat(shop.sockets).hasSize(1);
    }

    @Test
    void listen_changedOnAnotherNode_followsEachChange() {
        Rig.Node other = rig.node(shop.connector);
        ScopedConnectors connections = other.manager().scope(ACME);
        node.triggers().runDue();

        for (Runnable change : List.<Runnable>of(
                () -> other.acme().pause(id),
                () -> other.acme().resume(id),
                () -> connections.update(shop.connector, new Shop.Config(Shop.SIGNING, "us")),
                () -> connections.toggle("shop", false),
                () -> connections.toggle("shop", true),
                () -> connections.disconnect("shop"))) {
            change.run();
            rig.pass(ofSeconds(3), node);
        }

        assertThat(shop.calls)
                .containsExactly("open eu", "close", "open eu", "close", "open us", "close", "open us", "close");
        rig.assertNothingIsLeft();
    }

    @Test
    void listen_disabledByANodeWithoutTriggers_stopsAtItsNextHeartbeat() {
        node.triggers().runDue();
        try (ConnectorManager plain = rig.manager(shop.connector)) {
            plain.scope(ACME).toggle("shop", false);
        }

        rig.pass(ofSeconds(30), node);

        assertThat(shop.sockets).isEmpty();
    }

    @Test
    void deleteAll_whileTheListenerStarts_cleansUpAndLeavesNothing() {
        shop.duringNextCall(node.manager().scope(ACME)::deleteAll);

        node.triggers().runDue();

        assertThat(shop.sockets).isEmpty();
        rig.assertNothingIsLeft();
    }
}
