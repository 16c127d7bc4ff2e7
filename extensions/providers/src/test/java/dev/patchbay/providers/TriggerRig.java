package dev.patchbay.providers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.triggers.ScopedTriggers;
import dev.patchbay.triggers.TriggerEvent;
import dev.patchbay.triggers.Triggers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** Runs a connector's triggers on the real runtime, by the test's clock. */
abstract class TriggerRig extends Rig {
    private final TestDatabase database = TestDatabase.create(TestDatabase.Kind.H2);
    private final List<TriggerEvent<Object>> events = new ArrayList<>();

    Triggers triggers;
    ScopedTriggers subscriptions;

    void run(Connector<?> connector) {
        start(connector);
        triggers = Triggers.builder(manager, database.dataSource()).build();
        triggers.onEvent(events::add);
        subscriptions = triggers.scope(acme.tenant());
    }

    int deliver(WebhookSigner signer, String url, String singleQuoted) {
        return manager.handle(signer.withClock(clock).json(url, quoted(singleQuoted)))
                .status();
    }

    /** Does what is due, and gives the data of the events since the last call, which must all be Acme's. */
    List<Object> delivered() {
        triggers.runDue();
        assertThat(events).allMatch(event -> event.tenant().equals(acme.tenant()));
        List<Object> data = events.stream().map(TriggerEvent::data).toList();
        events.clear();
        return data;
    }

    /** As {@link #delivered}, once the runtime's next check of the hooks is due. */
    List<Object> deliveredAfterCheck() {
        clock.advance(Duration.ofHours(2));
        return delivered();
    }

    @Override
    @AfterEach
    void stop() {
        triggers.close();
        super.stop();
        database.close();
    }
}
