package dev.patchbay.triggers;

import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Shop.STORE;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.event.ConnectorEvent;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetentionTest {
    @AutoClose
    private final Rig rig = Rig.quick();

    private final Shop shop = new Shop();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eventRetention_setOrNot_deletesAndReportsOnlyOldDeadLettersAndPausedEventsIfSet(boolean set) {
        rig.options =
                options -> (set ? options.eventRetention(ofDays(7)) : options).retry(1, ofSeconds(1), ofSeconds(1));
        Rig.Node node = shop.connectedOn(rig);
        node.triggers().onEvent(shop.connector, shop.pushed, event -> {
            throw new IOException();
        });
        String paused = shop.subscribe(node, ACME, shop.pushed);
        String unhandled = shop.subscribe(node, ACME, shop.registered);
        Shop.push(node, ACME, STORE, "dead");
        node.triggers().runDue();
        node.acme().pause(paused);
        Stream.of("old 1", "old 2").forEach(order -> Shop.push(node, ACME, STORE, order));
        List<ConnectorEvent> notices = node.notices();

        rig.pass(ofDays(6), node);
        Shop.push(node, ACME, STORE, "young");
        rig.pass(ofDays(2), node);

        ConnectorEvent report = new ConnectorEvent.EventsExpired(
                node.acme().get(paused).orElseThrow().connection(), START.plus(ofDays(8)), paused, "pushed", 1, 2);
        assertThat(notices).isEqualTo(set ? List.of(report) : List.of());
        assertThat(node.acme().expiredEvents(paused)).isEqualTo(set ? 3 : 0);
        assertThat(node.acme().expiredEvents(unhandled)).isZero();
        assertThat(node.acme().deadLetters(null, 10).items()).hasSize(set ? 0 : 1);
        assertThat(rig.values()).filteredOn(name -> name.contains("/queue/")).hasSize(4 + (set ? 1 : 3));
    }
}
